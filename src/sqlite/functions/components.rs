//! `kvcc`, `kecc` and `kcore`: the components of each model.

use crate::models::Model;
use crate::sqlite::call::{Body, Call, Field, Function, Rows, Shape};
use crate::sqlite::ffi::Result;

pub static KVCC: Function = function("kvcc", |call| rows(call, Model::Vcc));
pub static KECC: Function = function("kecc", |call| rows(call, Model::Ecc));
pub static KCORE: Function = function("kcore", |call| rows(call, Model::Core));

const fn function(name: &'static str, rows: fn(&Call<'_>) -> Result<Rows>) -> Function {
    Function {
        name,
        shape: Shape::Level,
        body: Body::Table { columns: &["component_id INTEGER", "vertex"], rows },
    }
}

fn rows(call: &Call<'_>, model: Model) -> Result<Rows> {
    let components = model.components(call.job, call.graph(), call.k(), call.options().algorithm)?;
    Ok(Rows::new(components, [Field::Group, Field::Vertex]))
}
