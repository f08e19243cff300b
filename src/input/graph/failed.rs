//! Writes failures as the JSON arrays that [`Input::outage`] reads. For example, `["ann",["bob","cat"]]` is the failure
//! of the vertex ann together with the edge between bob and cat.

use super::Input;
use crate::failures::Element;
use crate::input::fault::Fault;
use crate::input::values::{Value, Values};
use crate::job::{self, Buf, Job};

impl Input {
    /// For each failure, a text that [`Input::outage`] reads as that failure. The text is empty where no text would do.
    /// That happens if JSON cannot hold one of the vertices, or if the graph has a vertex whose id is the very text of
    /// the array, which would then be read as that vertex.
    pub fn outages_as_json<'a>(
        &self,
        job: &Job<'_>,
        failures: impl Iterator<Item = &'a [Element]>,
    ) -> Result<Values, Fault> {
        let (mut texts, mut json) = (Values::new(job), job.buf());
        for failure in failures {
            json.clear();
            let is_usable = write_failure(job, &self.vertices, failure, &mut json)?
                && self.find(job, Value::Text(&json))?.is_none();
            texts.push(Value::Text(if is_usable { &json } else { &[] }))?;
        }
        Ok(texts)
    }
}

/// Returns false if JSON cannot hold one of the vertices.
fn write_failure(
    job: &Job<'_>,
    vertices: &Values,
    failure: &[Element],
    json: &mut Buf<u8>,
) -> job::Result<bool> {
    let mut is_json = true;
    for (i, &member) in failure.iter().enumerate() {
        json.push(if i == 0 { b'[' } else { b',' })?;
        match member {
            Element::Vertex(v) => is_json &= write_vertex(job, vertices.get(v), json)?,
            Element::Edge(source, target) => {
                for (before, end) in [(b'[', source), (b',', target)] {
                    json.push(before)?;
                    is_json &= write_vertex(job, vertices.get(end), json)?;
                }
                json.push(b']')?;
            }
        }
    }
    json.push(b']')?;
    Ok(is_json)
}

/// Returns false for a BLOB, an infinity, or a text that is not valid UTF-8.
fn write_vertex(job: &Job<'_>, vertex: Value<'_>, json: &mut Buf<u8>) -> job::Result<bool> {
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
