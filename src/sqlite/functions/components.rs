//! `kvcc`, `kecc` and `kcore`: the components of each model.

use crate::models::Model;
use crate::sqlite::call::Parameter::{EdgeTable, K, Options};
use crate::sqlite::call::{Call, Column, Field, Function, Role, Rows, Support};
use crate::sqlite::ffi::Result;

const COLUMNS: &[Column] = &[("component_id", Role::SortedId), ("vertex", Role::Vertex)];

pub static KVCC: Function =
    Function::table("kvcc", &[EdgeTable, K, Options], COLUMNS, |call| rows(call, Model::Vcc))
        .with_options(&[("algorithm", Support::Used)]);

pub static KECC: Function =
    Function::table("kecc", &[EdgeTable, K, Options], COLUMNS, |call| rows(call, Model::Ecc))
        .with_options(&[("parallel", Support::Used)]);

pub static KCORE: Function =
    Function::table("kcore", &[EdgeTable, K, Options], COLUMNS, |call| rows(call, Model::Core));

fn rows(call: &Call<'_>, model: Model) -> Result<Rows> {
    let components =
        model.components(call.job, call.graph(), call.lines(), call.k(), call.options().algorithm)?;
    Ok(Rows::new(components, [Field::Group, Field::Vertex]))
}
