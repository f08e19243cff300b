//! `kvcc_html`: a picture of the components, as a web page.

use crate::input::{Value, json::is_array};
use crate::picture::{self, Colours, Positions, Subject, VertexCells, shown};
use crate::sqlite::call::Parameter::{EdgeTable, K, Options};
use crate::sqlite::call::{Answer, Call, Dependence, Function, Support};
use crate::sqlite::ffi::{Fault, Result};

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

fn html(call: &Call<'_>) -> Result<Answer> {
    let (job, graph, k, options) = (call.job, call.graph(), call.k(), call.options());
    let focus = options.focus.as_ref().map(|focus| call.vertex("focus", focus.get())).transpose()?;
    let mut warnings = Vec::new();
    let labels = labels(call, &mut warnings)?;
    let colours = column(call, "color", &options.color, &mut warnings)?;
    let positions = positions(call, &mut warnings)?;
    if options.reading.quiet {
        warnings.clear();
    }
    warnings.extend(call.input.warnings.iter().cloned());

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
        labels,
        colours: options.color.as_deref().zip(colours).map(|(column, cells)| Colours { column, cells }),
        positions,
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
        Fault::Invalid(format!(
            "the option {option} names a column of the table of vertices; name that table with the option vertices"
        ))
    })?;
    let cells = call.cell_reader().column(table, option, name)?;
    warnings.extend(cells.warning(call.input, option, name));
    Ok(Some(cells))
}

fn labels(call: &Call<'_>, warnings: &mut Vec<String>) -> Result<Option<VertexCells>> {
    let options = call.options();
    let Some(table) = &options.labels else { return column(call, "label", &options.label, warnings) };
    if options.label.is_some() {
        return Err(Fault::invalid("the options label and labels both say what to call a vertex; give one"));
    }
    let labels = call.cell_reader().labels(table)?;
    if labels.is_empty() {
        warnings.push(NO_LABELS.into());
    }
    Ok(Some(labels))
}

/// Where the options `x` and `y` put the vertices, unless the graph cannot be drawn in place.
fn positions(call: &Call<'_>, warnings: &mut Vec<String>) -> Result<Option<Positions>> {
    let options = call.options();
    let (x, y) = (column(call, "x", &options.x, warnings)?, column(call, "y", &options.y, warnings)?);
    let (x_column, cells) = match (&options.x, x, y) {
        (Some(x_column), Some(x), Some(y)) => (x_column, [x, y]),
        (_, None, None) => return Ok(None),
        _ => return Err(Fault::invalid("the options x and y go together; give both")),
    };
    Ok(Positions::new(call.graph(), x_column, cells).map_err(|warning| warnings.push(warning)).ok())
}
