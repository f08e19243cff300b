//! `kvcc_failures` and `kvcc_cut_off`: which failures cut something off, and who is cut off.

use crate::failures::{self, Element, RankedFailures, Selection};
use crate::graph::Sets;
use crate::input::{Value, Values};
use crate::job::{Buf, Job};
use crate::sqlite::call::Parameter::{A, EdgeTable, K, Options};
use crate::sqlite::call::{Call, Column, Field, Function, Role, Rows, Support};
use crate::sqlite::ffi::{Error, Result};

pub static CUT_OFF: Function = Function::table(
    "kvcc_cut_off",
    &[EdgeTable, A, Options],
    &[("part_id", Role::SortedId), ("vertex", Role::Vertex)],
    cut_off,
)
.with_options(&[
    ("roots", Support::Used),
    ("vertex_weight", Support::Used),
    ("parallel", Support::Used),
    ("forward", Support::Used),
]);

const COLUMNS: &[Column] = &[
    ("failure_id", Role::SortedId),
    ("weight", Role::Number),
    ("cut_off", Role::Integer),
    ("failed", Role::Text),
    ("vertex", Role::VertexOrNull),
    ("source", Role::VertexOrNull),
    ("target", Role::VertexOrNull),
];

/// The index of the column `failed`.
const FAILED: usize = 3;

pub static FAILURES: Function = Function::table("kvcc_failures", &[EdgeTable, K, Options], COLUMNS, ranked)
    .with_options(&[
        ("roots", Support::Used),
        ("vertex_weight", Support::Used),
        ("parallel", Support::Used),
        ("forward", Support::Used),
        ("fail", Support::Used),
        ("top", Support::Used),
        ("distinct", Support::Used),
        ("max_cuts", Support::Used),
    ]);

fn cut_off(call: &Call<'_>) -> Result<Rows> {
    check_direction(call)?;
    let outage = call.outage()?;
    let islands =
        failures::cut_off(call.job, call.graph(), &call.input.details, &outage.vertices, &outage.lines)?;
    Ok(Rows::new(islands, [Field::Group, Field::Vertex]))
}

fn ranked(call: &Call<'_>) -> Result<Rows> {
    let (job, k) = (call.job, call.k());
    let RankedFailures { mut members, cut_off, weights } = find(call)?;
    call.warn_of_repeated_rows(members.iter().filter_map(|member| member.ends()))?;
    for member in members.iter_mut() {
        job.tick(8)?;
        if let Some([source, target]) = member.ends().map(|ends| call.input.ends_as_written(ends)) {
            *member = Element::Edge(source, target);
        }
    }
    let failed = if call.wants(FAILED) { failed_column(call, &members)? } else { Field::Unused };
    let column = |value: fn(Element) -> Option<u32>| {
        job.collect(members.iter().map(|&member| value(member))).map(Field::VertexOrNull)
    };
    let fields = [
        Field::Group,
        Field::Amount(weights),
        Field::Count(cut_off),
        failed,
        column(|member| if let Element::Vertex(v) = member { Some(v) } else { None })?,
        column(|member| member.ends().map(|[source, _]| source))?,
        column(|member| member.ends().map(|[_, target]| target))?,
    ];
    // The groups give each failure its k rows. No column shows their members.
    Ok(Rows::new(Sets::of_equal_length(job, job.filled(members.len(), 0)?, k)?, fields))
}

fn find(call: &Call<'_>) -> Result<RankedFailures> {
    let (k, options, details) = (call.k(), call.options(), &call.input.details);
    if k > 2 {
        return Err(Error::invalid(
            "k is how many things fail at once, and must be 1 or 2; to go further, put the other failures in the \
             option without, or try a set of any size with kvcc_cut_off",
        ));
    }
    check_direction(call)?;
    if k == 2 && details.forward {
        return Err(Error::invalid(
            "the direction \"forward\" works only at k = 1; put the first failure in the option without, or try a \
             pair with kvcc_cut_off",
        ));
    }
    let max_cuts = options.max_cuts;
    let top = options.top.unwrap_or(max_cuts.saturating_add(1));
    let selection = Selection { pairs: k == 2, fail: options.fail, distinct: options.distinct, top };
    let found = failures::failures(call.job, call.graph(), details, selection)?;
    if options.top.is_none() && found.cut_off.len() > max_cuts {
        return Err(Error::Invalid(format!(
            "the count of failures passes max_cuts, {max_cuts}; ask for the worst of them with the option \
             '{{\"top\": 100}}', or raise the option max_cuts"
        )));
    }
    Ok(found)
}

fn check_direction(call: &Call<'_>) -> Result<()> {
    if call.input.details.forward && call.input.details.roots.is_none() {
        return Err(Error::invalid(
            "the direction \"forward\" needs somewhere to start; say where supply comes from with the option roots",
        ));
    }
    Ok(())
}

/// Each failure as a JSON array that `kvcc_cut_off` reads as the same failure, or NULL if there is no such array.
fn failed_column(call: &Call<'_>, members: &[Element]) -> Result<Field> {
    let (job, input) = (call.job, call.input);
    let (mut texts, mut json) = (Values::new(job), job.buf());
    for failure in members.chunks(call.k()) {
        json.clear();
        // `kvcc_cut_off` would take a text that is also the name of a vertex for that vertex.
        let is_usable = write_failure(job, &input.vertices, failure, &mut json)?
            && input.find(job, Value::Text(&json))?.is_none();
        texts.push(Value::Text(if is_usable { &json } else { &[] }))?;
    }
    Ok(Field::Text(texts))
}

/// Writes an array such as `["ann",["bob","cat"]]`. Returns false if JSON cannot hold one of the vertices.
fn write_failure(job: &Job<'_>, vertices: &Values, failure: &[Element], json: &mut Buf<u8>) -> Result<bool> {
    let mut is_json = true;
    let mut write = |before: &[u8], v: u32, after: &[u8], json: &mut Buf<u8>| -> Result<()> {
        json.extend(before)?;
        is_json &= write_vertex(job, vertices.get(v), json)?;
        Ok(json.extend(after)?)
    };
    for (i, &member) in failure.iter().enumerate() {
        json.push(if i == 0 { b'[' } else { b',' })?;
        match member {
            Element::Vertex(v) => write(b"", v, b"", json)?,
            Element::Edge(source, target) => {
                write(b"[", source, b",", json)?;
                write(b"", target, b"]", json)?;
            }
        }
    }
    json.push(b']')?;
    Ok(is_json)
}

/// Returns false for a BLOB, an infinity, or a text that is not valid UTF-8.
fn write_vertex(job: &Job<'_>, vertex: Value<'_>, json: &mut Buf<u8>) -> Result<bool> {
    job.tick(16)?;
    match vertex {
        Value::Integer(_) => json.extend(vertex.to_string().as_bytes())?,
        Value::Real(real) if real.is_finite() => json.extend(vertex.to_string().as_bytes())?,
        Value::Text(text) if str::from_utf8(text).is_ok() => {
            job.tick(text.len())?;
            json.push(b'"')?;
            for &byte in text {
                match byte {
                    b'"' | b'\\' => json.extend(&[b'\\', byte])?,
                    ..b' ' => json.extend(format!("\\u{byte:04x}").as_bytes())?,
                    _ => json.push(byte)?,
                }
            }
            json.push(b'"')?;
        }
        _ => return Ok(false),
    }
    Ok(true)
}
