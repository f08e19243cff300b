//! The SQL functions that read a graph. `docs/sql.md` is their manual.
//!
//! Each file declares a few related functions. A declaration is a static [`Function`], with the parameters,
//! columns and options, and a body that calls the engine and shapes its result into rows. [`ALL`] lists them
//! for loading.

mod components;
mod cores;
mod cuts;
mod edge_cuts;
mod failures;
mod hierarchy;
mod html;
mod profile;
mod summary;
mod weak_points;

use super::call::Function;

pub static ALL: &[&Function] = &[
    &components::KVCC,
    &components::KECC,
    &components::KCORE,
    &cores::NUMBER,
    &summary::SUMMARY,
    &profile::PROFILE,
    &hierarchy::HIERARCHY,
    &hierarchy::AROUND,
    &hierarchy::COHESION,
    &cuts::CONNECTIVITY,
    &cuts::CUT,
    &cuts::PATHS,
    &edge_cuts::CONNECTIVITY,
    &edge_cuts::CUT,
    &edge_cuts::PATHS,
    &weak_points::ARTICULATIONS,
    &weak_points::BRIDGES,
    &weak_points::CUTS,
    &failures::FAILURES,
    &failures::CUT_OFF,
    &html::HTML,
];
