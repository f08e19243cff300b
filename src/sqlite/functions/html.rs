//! `kvcc_html`: a picture of the components, as a web page.

use crate::input::Value;
use crate::picture::{self, LONGEST_NAME, Subject};
use crate::sqlite::call::{Answer, Body, Call, Function, Shape};
use crate::sqlite::host::Result;

pub static HTML: Function = Function { name: "kvcc_html", shape: Shape::Level, body: Body::Scalar(html) };

fn html(call: &Call<'_>) -> Result<Answer> {
    let (job, graph, k, options) = (call.job, call.graph(), call.k(), call.options());
    let focus = options.focus.as_ref().map(|focus| call.vertex("focus", focus.get())).transpose()?;
    let components = &options.model.components(job, graph, k, options.algorithm)?;
    let name = &|v| match call.input.vertices.get(v) {
        // A name may be a gigabyte long. This much is enough to show that it was cut.
        Value::Text(text) => Value::Text(&text[..text.len().min(2 * LONGEST_NAME)]).label(),
        other => other.label(),
    };
    Ok(Answer::Text(picture::page(
        job,
        &Subject { graph, model: options.model, k, components, focus, name },
    )?))
}
