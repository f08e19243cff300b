//! Puts the markup, the style, the scripts and the data in one file.

use serde_json::Value as Json;

/// How `<` is written in the data. The data then holds no literal `<`, so no user's text can end the script element
/// or open a comment in it.
pub const LESS_THAN: &str = "\\u003c";

const MARKUP: &str = include_str!("page/page.html");
const STYLE: &str = include_str!("page/page.css");

/// The texts of these files of `page/`.
macro_rules! scripts {
    ($($path:literal,)*) => { [$(include_str!(concat!("page/", $path))),*] };
}

/// The page's modules. Each comes after those whose values it uses while it loads.
const MODULES: &[&str] = &scripts![
    "model/data.js",
    "layout/geometry.js",
    "drawing/dom.js",
    "model/views.js",
    "model/scene.js",
    "model/outage.js",
    "layout/thinning.js",
    "layout/stress.js",
    "layout/pivots.js",
    "layout/separate.js",
    "layout/layout.js",
    "layout/positions.js",
    "layout/outline.js",
    "layout/discs.js",
    "drawing/looks.js",
    "drawing/labels.js",
    "drawing/colouring.js",
    "drawing/marks.js",
    "drawing/regions.js",
    "drawing/overview.js",
    "drawing/whole.js",
    "drawing/viewport.js",
    "drawing/save.js",
    "panels/tree.js",
    "panels/failures.js",
    "panels/details.js",
    "panels/captions.js",
    "panels/search.js",
    "main.js",
];

/// The modules as one script, since a page that is one file cannot import anything. Their `import` statements and
/// `export` keywords serve only programmers and the type checker, and are removed here. The modules then share a scope,
/// so no two may declare the same name.
fn script() -> String {
    let (mut script, mut is_import) = (String::from("\"use strict\";\n"), false);
    for line in MODULES.iter().flat_map(|module| module.split_inclusive('\n')) {
        is_import |= line.starts_with("import ");
        if !is_import {
            script.push_str(line.strip_prefix("export ").unwrap_or(line));
        }
        is_import &= !line.trim_end().ends_with(';');
    }
    script
}

/// An upper bound on the bytes that a page takes apart from its title and its data.
pub fn fixed_bytes() -> usize {
    MARKUP.len() + STYLE.len() + MODULES.iter().map(|module| module.len()).sum::<usize>()
}

/// The bytes that `json` takes in the page.
pub fn written_size(json: &Json) -> usize {
    written(json).len()
}

fn written(json: &Json) -> String {
    json.to_string().replace('<', LESS_THAN)
}

pub fn assemble(title: &str, data: &Json) -> String {
    // A slot is a marker in braces, such as `{{data}}`. The title's braces are escaped and the data goes in last, so
    // that no text in either can be taken for a slot.
    let title = title.replace('&', "&amp;").replace('<', "&lt;").replace('{', "&#123;");
    MARKUP
        .replacen("{{title}}", &title, 1)
        .replacen("/*{{style}}*/", STYLE, 1)
        .replacen("/*{{script}}*/", &script(), 1)
        .replacen("{{data}}", &written(data), 1)
}

#[cfg(test)]
mod tests {
    use super::*;

    /// A browser would silently keep the later of two functions with one name.
    #[test]
    fn no_two_modules_declare_the_same_function() {
        let script = script();
        let declared = script.lines().filter_map(|line| line.strip_prefix("function ")?.split('(').next());
        let mut names: Vec<&str> = declared.collect();
        names.sort_unstable();
        assert!(names.contains(&"unpack"));
        assert_eq!(names.windows(2).find(|pair| pair[0] == pair[1]), None);
    }
}
