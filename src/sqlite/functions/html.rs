//! `kvcc_html`: a picture of the components, as a web page.

use crate::input::{Value, columns, json::is_array};
use crate::picture::{self, Positions, Subject, VertexCells, shown};
use crate::sqlite::call::Parameter::{EdgeTable, K, Options};
use crate::sqlite::call::{Answer, Call, Dependence, Function};
use crate::sqlite::ffi::Fault;
use crate::sqlite::source::vertex_cells;

pub static HTML: Function = Function::scalar("kvcc_html", &[EdgeTable, K, Options], html)
    .using(&[
        "algorithm",
        "model",
        "parallel",
        "roots",
        "vertex_weight",
        "fail",
        "focus",
        "title",
        "labels",
        "label",
        "color",
        "x",
        "y",
    ])
    .depending_on(Dependence::MoreThanGraph);

const NO_LABELS: &str = "the table of labels gives no vertex of the graph a label. Its first column must hold \
                         the vertex, and its second the label";

fn html(call: &Call<'_>) -> Result<Answer, Fault> {
    let (job, input, options) = (call.job, call.input, call.options());
    let focus = options.focus.as_ref().map(|focus| input.vertex(job, "focus", focus.get())).transpose()?;
    let mut warnings = Vec::new();
    let labels = labels(call, &mut warnings)?;
    let colours = column(call, "color", &options.color, &mut warnings)?;
    let positions = positions(call, &mut warnings)?;
    if options.reading.quiet {
        warnings.clear();
    }
    warnings.extend(input.warnings.iter().cloned());

    let table = call.arguments.edge_table.bytes();
    let table = (!is_array(table)).then(|| shown(Value::Text(table)));
    let subject = Subject {
        input,
        reading: &options.reading,
        model: options.model,
        k: call.k(),
        components: &call.components(options.model)?,
        focus,
        title: options.title.as_deref(),
        source: &picture::describe_source(table.as_deref(), &options.written),
        warnings: &warnings,
        labels,
        colours,
        positions,
        fail: options.fail,
    };
    Ok(Answer::Text(picture::page(job, &subject)?))
}

/// Reads the column `name` from the table of vertices. `option` is the option that gave that name, such as `color`.
fn column(
    call: &Call<'_>,
    option: &str,
    name: &Option<String>,
    warnings: &mut Vec<String>,
) -> Result<Option<VertexCells>, Fault> {
    let Some(name) = name else { return Ok(None) };
    let table = call.options().reading.vertices.as_deref().ok_or_else(|| {
        Fault::Invalid(format!(
            "the option {option} names a column of the table of vertices; name that table with the option vertices"
        ))
    })?;
    let table = call.tables.of_vertices(table)?;
    let cells = vertex_cells::read(&table, call.input, columns::named(&table, option, name)?, name)?;
    warnings.extend(cells.warning(call.input, option));
    Ok(Some(cells))
}

fn labels(call: &Call<'_>, warnings: &mut Vec<String>) -> Result<Option<VertexCells>, Fault> {
    let options = call.options();
    let Some(table) = &options.labels else { return column(call, "label", &options.label, warnings) };
    if options.label.is_some() {
        return Err(Fault::invalid("the options label and labels both say what to call a vertex; give one"));
    }
    let labels = vertex_cells::labels(call.tables, call.input, table)?;
    if labels.is_empty() {
        warnings.push(NO_LABELS.into());
    }
    Ok(Some(labels))
}

/// Where the options `x` and `y` put the vertices, if those are given. If the graph is too large to draw that way, or
/// no vertex has both coordinates, the result is `None` and a warning says why.
fn positions(call: &Call<'_>, warnings: &mut Vec<String>) -> Result<Option<Positions>, Fault> {
    let options = call.options();
    let (x, y) = (column(call, "x", &options.x, warnings)?, column(call, "y", &options.y, warnings)?);
    match (x, y) {
        (Some(x), Some(y)) => Ok(Positions::new(call.graph(), [x, y]).map_err(|why| warnings.push(why)).ok()),
        (None, None) => Ok(None),
        _ => Err(Fault::invalid("the options x and y go together; give both")),
    }
}
