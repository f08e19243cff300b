//! `kvcc_html`: a picture of the components, as a web page.

use serde_json::{Value as Json, json};

use crate::input::{Value, json::is_array, text};
use crate::picture::{self, Colours, LONGEST_NAME, PLACED_LIMITS, Positions, Subject};
use crate::sqlite::call::Parameter::{EdgeTable, K, Options};
use crate::sqlite::call::{Answer, Call, Dependence, Function, Support};
use crate::sqlite::ffi::{Error, Result};
use crate::sqlite::source::VertexCells;

pub static HTML: Function = Function::scalar("kvcc_html", &[EdgeTable, K, Options], html)
    .with_options(&[
        ("algorithm", Support::Used),
        ("model", Support::Used),
        ("parallel", Support::Used),
        ("roots", Support::Used),
        ("vertex_weight", Support::Used),
        ("fail", Support::Used),
        ("focus", Support::Used),
        ("title", Support::Used),
        ("labels", Support::Used),
        ("label", Support::Used),
        ("color", Support::Used),
        ("x", Support::Used),
        ("y", Support::Used),
    ])
    .depending_on(Dependence::MoreThanGraph);

const NO_LABELS: &str = "the table of labels gives no vertex of the graph a label. Its first column must hold \
                         the vertex, and its second the label";

/// A browser could not subtract two coordinates that are much larger.
const LARGEST_COORDINATE: f64 = 1e300;

fn html(call: &Call<'_>) -> Result<Answer> {
    let (job, graph, k, options) = (call.job, call.graph(), call.k(), call.options());
    let focus = options.focus.as_ref().map(|focus| call.vertex("focus", focus.get())).transpose()?;
    let mut warnings = Vec::new();
    let labels = labels(call, &mut warnings)?;
    let colours = column(call, "color", &options.color, &mut warnings)?;
    let coordinates = coordinates(call, &mut warnings)?;
    if options.reading.quiet {
        warnings.clear();
    }
    warnings.extend(call.input.warnings.iter().cloned());

    let colour_of = |v| colours.as_ref().and_then(|cells| cells.get(v)).map_or(Json::Null, colour_cell);
    let position_of = |v| position(coordinates.as_ref()?, v);
    let subject = Subject {
        graph,
        details: &call.input.details,
        model: options.model,
        k,
        components: &options.model.components(job, graph, call.lines(), k, options.algorithm)?,
        focus,
        title: options.title.as_deref(),
        source: &picture::describe_source(table_name(call).as_deref(), &call.written_options()?),
        warnings: &warnings,
        name: &|v| shown(call.input.vertices.get(v)),
        label: &|v| labels.as_ref()?.get(v).map(shown),
        colours: options.color.as_deref().map(|column| Colours { column, of: &colour_of }),
        positions: coordinates
            .as_ref()
            .and(options.x.as_deref())
            .map(|x_column| Positions { x_column, of: &position_of }),
        weight_column: options.reading.network.vertex_weight.as_deref(),
        fail: options.fail,
        warn_of_edges: &|edges| match options.reading.quiet {
            true => Ok(None),
            false => call.input.repeated_rows_warning(job, edges.iter().copied()),
        },
    };
    Ok(Answer::Text(picture::page(job, &subject)?))
}

/// The name of the edge table, unless the edges were given as JSON.
fn table_name(call: &Call<'_>) -> Option<String> {
    match call.arguments.edge_table {
        Value::Text(name) | Value::Blob(name) if !is_array(name) => Some(shown(Value::Text(name))),
        _ => None,
    }
}

/// The cells of the column `name` in the table of vertices, which `option` names.
fn column(
    call: &Call<'_>,
    option: &str,
    name: &Option<String>,
    warnings: &mut Vec<String>,
) -> Result<Option<VertexCells>> {
    let Some(name) = name else { return Ok(None) };
    let table = call.options().reading.network.vertices.as_deref().ok_or_else(|| {
        Error::Invalid(format!(
            "the option {option} names a column of the table of vertices; name that table with the option vertices"
        ))
    })?;
    let cells = call.cell_reader().column(table, option, name)?;
    let name = Value::Text(name.as_bytes());
    if let Some(v) = cells.ambiguous {
        let vertex = call.input.vertices.get(v);
        warnings.push(format!(
            "the table of vertices gives {vertex} several values in the column {name}, and the picture uses only one"
        ));
    } else if cells.is_empty() {
        warnings
            .push(format!("the column {name}, which the option {option} names, is blank for every vertex"));
    }
    Ok(Some(cells))
}

fn labels(call: &Call<'_>, warnings: &mut Vec<String>) -> Result<Option<VertexCells>> {
    let options = call.options();
    let Some(table) = &options.labels else { return column(call, "label", &options.label, warnings) };
    if options.label.is_some() {
        return Err(Error::invalid("the options label and labels both say what to call a vertex; give one"));
    }
    let labels = call.cell_reader().labels(table)?;
    if labels.is_empty() {
        warnings.push(NO_LABELS.into());
    }
    Ok(Some(labels))
}

/// The cells of `x` and of `y`, unless the graph cannot be drawn in place.
fn coordinates(call: &Call<'_>, warnings: &mut Vec<String>) -> Result<Option<[VertexCells; 2]>> {
    let (graph, options) = (call.graph(), call.options());
    if options.x.is_some() != options.y.is_some() {
        return Err(Error::invalid("the options x and y go together; give both"));
    }
    let (x, y) = (column(call, "x", &options.x, warnings)?, column(call, "y", &options.y, warnings)?);
    let Some(cells) = x.zip(y).map(<[_; 2]>::from) else { return Ok(None) };
    let obstacle = if !picture::can_be_placed(graph) {
        let [vertices, edges] = PLACED_LIMITS;
        format!("the graph has more than {vertices} vertices or {edges} edges")
    } else if graph.vertices().all(|v| position(&cells, v).is_none()) {
        "no vertex has a number in both of the columns that the options x and y name".into()
    } else {
        return Ok(Some(cells));
    };
    warnings.push(format!("{obstacle}, so the picture does not use the positions"));
    Ok(None)
}

/// Where a vertex lies, if both its cells are numbers.
fn position([x, y]: &[VertexCells; 2], v: u32) -> Option<[f64; 2]> {
    let coordinate = |cell| {
        let number = match cell {
            Value::Text(digits) => text::number(text::trim(digits))?,
            other => other,
        };
        real(number).filter(|real| real.abs() <= LARGEST_COORDINATE)
    };
    Some([coordinate(x.get(v)?)?, coordinate(y.get(v)?)?])
}

/// A number if the cell is one, and otherwise its text. A code such as `007` is text, and so is an integer that is
/// too large for a browser to hold exactly.
fn colour_cell(cell: Value<'_>) -> Json {
    let number = match cell {
        Value::Text([b'0', b'0'..=b'9', ..]) => None,
        Value::Text(digits) => text::number(text::trim(digits)),
        other => Some(other),
    };
    let is_exact =
        |number: &Value<'_>| !matches!(number, Value::Integer(whole) if whole.unsigned_abs() > 1 << 53);
    let real = number.filter(is_exact).and_then(real).filter(|real| real.is_finite());
    real.map_or_else(|| json!(shown(cell)), |real| json!(real))
}

fn real(number: Value<'_>) -> Option<f64> {
    match number {
        Value::Integer(integer) => Some(integer as f64),
        Value::Real(real) => Some(real),
        _ => None,
    }
}

fn shown(value: Value<'_>) -> String {
    match value {
        // A text may be a gigabyte long. This much is enough to show that it was cut.
        Value::Text(text) => Value::Text(&text[..text.len().min(2 * LONGEST_NAME)]).label(),
        other => other.label(),
    }
}
