//! Reads the values that SQLite passes to a callback, and writes the callback's result.

use std::ffi::{c_int, c_void};
use std::ptr::{NonNull, null_mut};

use sqlite3ext_sys::{
    SQLITE_BLOB, SQLITE_DONE, SQLITE_FLOAT, SQLITE_INTEGER, SQLITE_OK, SQLITE_TEXT, sqlite3_context,
    sqlite3_value,
};

use super::error::Fault;
use super::routines::{UTF8, c_bytes, c_string, slice, transient};
use crate::input::Value;
use crate::input::text::{self, Encoding};
use crate::job::Stop;

/// A value that SQLite holds. Other modules only ever get a reference to a `Raw`, which lasts no longer than the value
/// is valid.
#[repr(transparent)]
pub struct Raw(pub(super) *mut sqlite3_value);

impl Raw {
    /// # Safety
    /// These must be the arguments that SQLite passed to the running callback.
    #[inline(always)]
    pub(super) unsafe fn arguments<'a>(count: c_int, values: *mut *mut sqlite3_value) -> &'a [Raw] {
        // SAFETY: by the contract, and `Raw` is transparent.
        unsafe { slice(values.cast(), count) }
    }

    /// The value. Text from a UTF-16 database is converted in `buffer`, because SQLite's own conversion changes
    /// text that is not valid.
    #[inline(always)]
    pub fn read<'a>(&'a self, encoding: Encoding, buffer: &'a mut Vec<u8>) -> Result<Value<'a>, Fault> {
        let value = self.0;
        // SAFETY: the value is valid while it is lent. Each pointer is taken before its length, as SQLite asks.
        unsafe {
            let bytes = |start: *const c_void, len: c_int| match len {
                1.. if start.is_null() => Err(Stop::OutOfMemory),
                _ => Ok(slice(start.cast::<u8>(), len)),
            };
            Ok(match sqlite!(value_type(value)) as u32 {
                SQLITE_INTEGER => Value::Integer(sqlite!(value_int64(value))),
                SQLITE_FLOAT => Value::Real(sqlite!(value_double(value))),
                SQLITE_TEXT if encoding == Encoding::Utf8 => {
                    let start =
                        NonNull::new(sqlite!(value_text(value)).cast_mut()).ok_or(Stop::OutOfMemory)?;
                    Value::Text(slice(start.as_ptr(), sqlite!(value_bytes(value))))
                }
                SQLITE_TEXT => {
                    let (units, _) =
                        bytes(sqlite!(value_text16(value)), sqlite!(value_bytes16(value)))?.as_chunks();
                    text::from_utf16(units.iter().map(|&unit| u16::from_ne_bytes(unit)), buffer)?;
                    Value::Text(buffer)
                }
                SQLITE_BLOB => Value::Blob(bytes(sqlite!(value_blob(value)), sqlite!(value_bytes(value)))?),
                _ => Value::Null,
            })
        }
    }

    /// Passes each value of an `IN` list to `take`. It fails unless the query plan asked SQLite, by `sqlite3_vtab_in`,
    /// to pass the whole list as one value.
    pub fn read_list(
        &self,
        encoding: Encoding,
        mut take: impl FnMut(Value<'_>) -> Result<(), Fault>,
    ) -> Result<(), Fault> {
        let (mut item, mut buffer) = (null_mut(), Vec::new());
        // SAFETY: an older SQLite lacks these routines, but it never passes a list either. Each item is used only until
        // the next is fetched.
        unsafe {
            let mut code = sqlite!(vtab_in_first(self.0, &mut item));
            while code == SQLITE_OK as c_int {
                take(Raw(item).read(encoding, &mut buffer)?)?;
                code = sqlite!(vtab_in_next(self.0, &mut item));
            }
            if code == SQLITE_DONE as c_int {
                return Ok(());
            }
            Err(Fault::Host(code, String::from_utf8_lossy(c_bytes(sqlite!(errstr(code)))).into_owned()))
        }
    }
}

/// Sets the result of a function or a column.
///
/// # Safety
/// `context` must be the one that SQLite passed to the running callback.
#[inline]
pub unsafe fn write(context: *mut sqlite3_context, value: Value<'_>, encoding: Encoding) {
    // SAFETY: by the contract.
    unsafe {
        let transient = transient();
        match value {
            Value::Null => sqlite!(result_null(context)),
            Value::Integer(integer) => sqlite!(result_int64(context, integer)),
            Value::Real(real) => sqlite!(result_double(context, real)),
            Value::Blob(blob) => {
                sqlite!(result_blob64(context, blob.as_ptr().cast(), blob.len() as u64, transient))
            }
            Value::Text(text) if encoding == Encoding::Utf8 => {
                sqlite!(result_text64(context, text.as_ptr().cast(), text.len() as u64, transient, UTF8))
            }
            Value::Text(text) => {
                let mut units: Vec<u16> = Vec::new();
                if units.try_reserve_exact(text.len() + 1).is_err() {
                    return sqlite!(result_error_nomem(context));
                }
                // SQLite strips a leading byte-order mark. One is added here, so that a text that itself starts with
                // U+FEFF keeps that character.
                units.extend([0xfeff].into_iter().chain(text::to_utf16(text)));
                match c_int::try_from(2 * units.len()) {
                    Ok(len) => sqlite!(result_text16(context, units.as_ptr().cast(), len, transient)),
                    Err(_) => sqlite!(result_error_toobig(context)),
                }
            }
        }
    }
}

/// Makes the running function fail.
///
/// # Safety
/// As for [`write()`].
pub unsafe fn fail(context: *mut sqlite3_context, function: &str, error: &Fault) {
    // SAFETY: by the contract. The error code is set after the message, since setting the message would reset the code.
    unsafe {
        sqlite!(result_error(context, c_string(&error.message(function)).as_ptr(), -1));
        sqlite!(result_error_code(context, error.code()));
    }
}
