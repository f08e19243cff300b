//! The SQL functions that read a graph. `docs/sql.md` is their manual.

mod components;
mod cuts;
mod hierarchy;
mod html;
mod profile;
mod summary;

use super::call::Function;

pub static ALL: &[&Function] = &[
    &components::KVCC,
    &components::KECC,
    &components::KCORE,
    &summary::SUMMARY,
    &profile::PROFILE,
    &hierarchy::HIERARCHY,
    &hierarchy::COHESION,
    &cuts::CONNECTIVITY,
    &cuts::CUT,
    &cuts::PATHS,
    &html::HTML,
];
