//! `kvcc`, `kecc` and `kcore`, which list the members of each k-VCC, k-ECC and connected component of the k-core.

use crate::models::Model;
use crate::sqlite::call::Parameter::{EdgeTable, K, Options};
use crate::sqlite::call::{Call, Column, Field, Function, Role, Rows};
use crate::sqlite::ffi::Fault;

const COLUMNS: &[Column] = &[("component_id", Role::SortedId), ("vertex", Role::Vertex)];

pub static KVCC: Function =
    Function::table("kvcc", &[EdgeTable, K, Options], COLUMNS, |call| rows(call, Model::Vcc))
        .using(&["algorithm"]);

pub static KECC: Function =
    Function::table("kecc", &[EdgeTable, K, Options], COLUMNS, |call| rows(call, Model::Ecc))
        .using(&["parallel"]);

pub static KCORE: Function =
    Function::table("kcore", &[EdgeTable, K, Options], COLUMNS, |call| rows(call, Model::Core));

fn rows(call: &Call<'_>, model: Model) -> Result<Rows, Fault> {
    Ok(Rows::new(call.components(model)?, [Field::Group, Field::Vertex]))
}
