//! `kvcc_profile`: what a call to `kvcc` reads and does.

use serde_json::json;

use crate::enumerate::{Algorithm, vertex_components};
use crate::platform::Instant;
use crate::sqlite::call::Parameter::{EdgeTable, K, Options};
use crate::sqlite::call::{Answer, Call, Dependence, Function, name_of};
use crate::sqlite::ffi::Fault;

pub static PROFILE: Function = Function::scalar("kvcc_profile", &[EdgeTable, K, Options], profile)
    .using(&["algorithm"])
    .depending_on(Dependence::MoreThanGraph);

fn profile(call: &Call<'_>) -> Result<Answer, Fault> {
    let (input, algorithm, started) = (call.input, call.options().algorithm, Instant::now());
    let (components, counts) = vertex_components(call.job, call.graph(), call.k(), algorithm)?;
    let [read, build, search] = [input.report.read_time, input.report.build_time, started.elapsed()]
        .map(|time| time.as_micros() as f64 / 1e6);
    let profile = json!({
        "rows_read": input.report.rows_read,
        "rows_skipped": input.report.rows_skipped,
        "vertices": input.graph.order(),
        "edges": input.graph.size(),
        "components": components.len(),
        "algorithm": name_of(&Algorithm::NAMED, algorithm),
        "flow_tests": counts.flow_tests,
        "cuts": counts.cuts,
        "swept": {
            "neighbor_rule_1": counts.neighbor_rule_1,
            "neighbor_rule_2": counts.neighbor_rule_2,
            "group": counts.group,
            "not_swept": counts.not_swept,
        },
        "seconds": { "read": read, "build": build, "search": search },
        "warnings": input.warnings,
    });
    Ok(Answer::Json(profile.to_string()))
}
