//! Puts the markup, the style, the scripts and the data in one file.

use serde_json::Value as Json;

/// How `<` is written in the data. Without one, no text can end a script element or open a comment in it.
pub const LESS_THAN: &str = "\\u003c";

const MARKUP: &str = include_str!("page/page.html");
const STYLE: &str = include_str!("page/page.css");

/// They share one scope, in this order.
const SCRIPT: &str = concat!(
    "\"use strict\";\n",
    include_str!("page/data.js"),
    include_str!("page/dom.js"),
    include_str!("page/views.js"),
    include_str!("page/geometry.js"),
    include_str!("page/scene.js"),
    include_str!("page/strength.js"),
    include_str!("page/stress.js"),
    include_str!("page/separate.js"),
    include_str!("page/layout.js"),
    include_str!("page/region.js"),
    include_str!("page/labels.js"),
    include_str!("page/looks.js"),
    include_str!("page/network.js"),
    include_str!("page/discs.js"),
    include_str!("page/overview.js"),
    include_str!("page/viewport.js"),
    include_str!("page/tree.js"),
    include_str!("page/details.js"),
    include_str!("page/captions.js"),
    include_str!("page/search.js"),
    include_str!("page/save.js"),
    include_str!("page/main.js"),
);

/// What every page takes beside its title and its data.
pub const FIXED_BYTES: usize = MARKUP.len() + STYLE.len() + SCRIPT.len();

/// The bytes that `json` takes in the page.
pub fn written_size(json: &Json) -> usize {
    written(json).len()
}

fn written(json: &Json) -> String {
    json.to_string().replace('<', LESS_THAN)
}

pub fn assemble(title: &str, data: &Json) -> String {
    // The title can hold no brace and the data goes in last, so that nothing in either is taken for a slot.
    let title = title.replace('&', "&amp;").replace('<', "&lt;").replace('{', "&#123;");
    MARKUP
        .replacen("{{title}}", &title, 1)
        .replacen("/*{{style}}*/", STYLE, 1)
        .replacen("/*{{script}}*/", SCRIPT, 1)
        .replacen("{{data}}", &written(data), 1)
}
