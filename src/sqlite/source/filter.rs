//! Reads the rows of a table that meet some conditions.

use super::table::SourceTable;
pub use crate::input::Condition;
use crate::input::setting::Setting;
use crate::input::{FilterOptions, Ids, Owned};
use crate::job::Job;
use crate::sqlite::ffi::{Raw, Result};

pub fn parse(setting: &Setting<'_>) -> Result<Vec<Condition>> {
    Ok(Condition::parse_all(setting)?)
}

pub struct Filter<'a>(&'a Job<'a>, &'a SourceTable<'a>, &'a [Condition], &'a [Owned], Ids);

impl<'a> Filter<'a> {
    pub fn new(
        job: &'a Job<'a>,
        table: &'a SourceTable<'a>,
        conditions: &'a [Condition],
        missing: &'a [Owned],
        ids: Ids,
    ) -> Result<Filter<'a>> {
        Ok(Filter(job, table, conditions, missing, ids))
    }

    pub fn scan(
        self,
        columns: &[usize],
        warns: bool,
        take: impl FnMut(&[Raw]) -> Result<()>,
    ) -> Result<Vec<String>> {
        let Filter(job, table, conditions, missing, ids) = self;
        table.scan(job, columns, FilterOptions { conditions, missing, ids, warns }, take)
    }
}
