//! `kvcc_html`: a picture of the components, as a web page.

use crate::input::Value;
use crate::picture::{self, LONGEST_NAME, Subject};
use crate::sqlite::call::Parameter::{EdgeTable, K, Options};
use crate::sqlite::call::{Answer, Call, Dependence, Function, Support};
use crate::sqlite::ffi::Result;

pub static HTML: Function = Function::scalar("kvcc_html", &[EdgeTable, K, Options], html)
    .with_options(&[
        ("algorithm", Support::Used),
        ("model", Support::Used),
        ("parallel", Support::Used),
        ("focus", Support::Used),
        ("title", Support::Used),
        ("labels", Support::Used),
    ])
    .depending_on(Dependence::MoreThanGraph);

const NO_LABELS: &str = "the table of labels gives no vertex of the graph a label. Its first column must hold \
                         the vertex, and its second the label";

fn html(call: &Call<'_>) -> Result<Answer> {
    let (job, graph, k, options) = (call.job, call.graph(), call.k(), call.options());
    let focus = options.focus.as_ref().map(|focus| call.vertex("focus", focus.get())).transpose()?;
    let labels = call.labels()?;
    let mut warnings = call.input.warnings.clone();
    if labels.as_ref().is_some_and(|labels| labels.is_empty()) && !options.reading.quiet {
        warnings.insert(0, NO_LABELS.into());
    }
    let subject = Subject {
        graph,
        model: options.model,
        k,
        components: &options.model.components(job, graph, call.lines(), k, options.algorithm)?,
        focus,
        title: options.title.as_deref(),
        warnings: &warnings,
        name: &|v| shown(call.input.vertices.get(v)),
        label: &|v| labels.as_ref()?.get(v).map(shown),
    };
    Ok(Answer::Text(picture::page(job, &subject)?))
}

fn shown(value: Value<'_>) -> String {
    match value {
        // A text may be a gigabyte long. This much is enough to show that it was cut.
        Value::Text(text) => Value::Text(&text[..text.len().min(2 * LONGEST_NAME)]).label(),
        other => other.label(),
    }
}
