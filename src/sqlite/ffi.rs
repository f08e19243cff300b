//! The host's routine table, and values on their way in and out.

use std::ffi::{CStr, CString, c_char, c_int, c_void};

use once_cell::sync::OnceCell;
use sqlite3ext_sys::{
    SQLITE_BLOB, SQLITE_DONE, SQLITE_FLOAT, SQLITE_INTEGER, SQLITE_OK, SQLITE_TEXT, SQLITE_UTF8,
    sqlite3_api_routines, sqlite3_context, sqlite3_value,
};

use super::error::{Error, Result};
use crate::input::Value;
use crate::input::text::{self, Encoding};
use crate::job::Stop;

/// A routine newer than this version is called only after a check: an older host's table ends before it.
const OLDEST_HOST: c_int = 3_034_001;

/// The table's address. It is never read as a whole, since the host's may be shorter than ours.
static ROUTINES: OnceCell<usize> = OnceCell::new();

/// Calls a routine of the host. Unsafe, as the routine is.
macro_rules! sqlite {
    ($routine:ident($($argument:expr),*)) => {
        (*$crate::sqlite::ffi::routines()).$routine.expect("a routine that every supported SQLite has")($($argument),*)
    };
}

#[inline(always)]
pub fn routines() -> *const sqlite3_api_routines {
    std::ptr::with_exposed_provenance(*ROUTINES.get().expect("the entry point runs first"))
}

/// Takes the host's table, unless the host is too old or is not the first in this process.
///
/// # Safety
/// `api` must be null or a SQLite routine table.
pub unsafe fn adopt(api: *const sqlite3_api_routines) -> Result<()> {
    // SAFETY: this routine is in every version's table.
    let version =
        unsafe { (!api.is_null()).then(|| (*api).libversion_number).flatten().map(|number| number()) };
    match version {
        None => Err(Error::invalid("this SQLite was built without support for extensions")),
        Some(number) if number < OLDEST_HOST => Err(Error::Invalid(format!(
            "SQLite {}.{}.{} is too old; use 3.34.1 or newer",
            number / 1_000_000,
            number / 1000 % 1000,
            number % 1000
        ))),
        _ if *ROUTINES.get_or_init(|| api.expose_provenance()) != api.addr() => Err(Error::invalid(
            "another copy of SQLite in this process has loaded this file; copy the file, and load the copy",
        )),
        _ => Ok(()),
    }
}

/// A C string, in which a NUL is spelled out.
pub fn c_string(text: &str) -> CString {
    CString::new(text.replace('\0', "\\0")).unwrap_or_default()
}

/// # Safety
/// `text` must be null, or a C string that lives for `'a`.
pub unsafe fn c_bytes<'a>(text: *const c_char) -> &'a [u8] {
    // SAFETY: by the contract.
    if text.is_null() { &[] } else { unsafe { CStr::from_ptr(text) }.to_bytes() }
}

/// A slice from a pointer that SQLite may leave null when there are no items.
///
/// # Safety
/// `start` must be null, or point to `len` items that live for `'a`.
#[inline(always)]
pub unsafe fn slice<'a, T>(start: *const T, len: c_int) -> &'a [T] {
    // SAFETY: by the contract.
    if start.is_null() { &[] } else { unsafe { std::slice::from_raw_parts(start, len.max(0) as usize) } }
}

/// Reads a value. Text from a UTF-16 database is converted in `room`, because SQLite's own conversion
/// changes text that is not valid.
///
/// # Safety
/// `value` must be a protected value that stays unchanged for `'a`.
#[inline(always)]
pub unsafe fn read<'a>(
    value: *mut sqlite3_value,
    encoding: Encoding,
    room: &'a mut Vec<u8>,
) -> std::result::Result<Value<'a>, Stop> {
    // SAFETY: by the contract. Each pointer is taken before its length, as SQLite asks.
    unsafe {
        let bytes = |start: *const c_void, len: c_int| match len {
            1.. if start.is_null() => Err(Stop::OutOfMemory),
            _ => Ok(slice(start.cast::<u8>(), len)),
        };
        Ok(match sqlite!(value_type(value)) as u32 {
            SQLITE_INTEGER => Value::Integer(sqlite!(value_int64(value))),
            SQLITE_FLOAT => Value::Real(sqlite!(value_double(value))),
            SQLITE_TEXT if encoding == Encoding::Utf8 => Value::Text(utf8(value)?),
            SQLITE_TEXT => {
                let stored = bytes(sqlite!(value_text16(value)), sqlite!(value_bytes16(value)))?;
                text::from_utf16(stored.as_chunks().0.iter().map(|&unit| u16::from_ne_bytes(unit)), room)?;
                Value::Text(room)
            }
            SQLITE_BLOB => Value::Blob(bytes(sqlite!(value_blob(value)), sqlite!(value_bytes(value)))?),
            _ => Value::Null,
        })
    }
}

/// # Safety
/// As for [`read`].
#[inline(always)]
unsafe fn utf8<'a>(value: *mut sqlite3_value) -> std::result::Result<&'a [u8], Stop> {
    // SAFETY: by the contract.
    unsafe {
        let start = sqlite!(value_text(value));
        if start.is_null() { Err(Stop::OutOfMemory) } else { Ok(slice(start, sqlite!(value_bytes(value)))) }
    }
}

/// Passes each value of an `IN` list to `take`.
///
/// # Safety
/// `list` must be the running `xFilter`'s value for a constraint that `sqlite3_vtab_in` took whole.
pub unsafe fn read_list(
    list: *mut sqlite3_value,
    encoding: Encoding,
    mut take: impl FnMut(Value<'_>) -> Result<()>,
) -> Result<()> {
    let (mut item, mut room) = (std::ptr::null_mut(), Vec::new());
    // SAFETY: by the contract. An item is used only until the next is fetched.
    unsafe {
        let mut code = sqlite!(vtab_in_first(list, &mut item));
        while code == SQLITE_OK as c_int {
            take(read(item, encoding, &mut room)?)?;
            code = sqlite!(vtab_in_next(list, &mut item));
        }
        if code == SQLITE_DONE as c_int {
            return Ok(());
        }
        Err(Error::Host(code, String::from_utf8_lossy(c_bytes(sqlite!(errstr(code)))).into_owned()))
    }
}

/// Sets the result of a function or a column.
///
/// # Safety
/// `context` must be the one that SQLite passed to the running callback.
#[inline]
pub unsafe fn write(context: *mut sqlite3_context, value: Value<'_>, encoding: Encoding) {
    // SAFETY: by the contract. The destructor -1 is SQLITE_TRANSIENT, which makes SQLite copy the bytes.
    unsafe {
        let transient = std::mem::transmute::<isize, Option<unsafe extern "C" fn(*mut c_void)>>(-1);
        match value {
            Value::Null => sqlite!(result_null(context)),
            Value::Integer(integer) => sqlite!(result_int64(context, integer)),
            Value::Real(real) => sqlite!(result_double(context, real)),
            Value::Blob(blob) => {
                sqlite!(result_blob64(context, blob.as_ptr().cast(), blob.len() as u64, transient))
            }
            Value::Text(text) if encoding == Encoding::Utf8 => {
                sqlite!(result_text64(
                    context,
                    text.as_ptr().cast(),
                    text.len() as u64,
                    transient,
                    SQLITE_UTF8 as u8
                ));
            }
            Value::Text(text) => {
                let mut units: Vec<u16> = Vec::new();
                if units.try_reserve_exact(text.len() + 1).is_err() {
                    return sqlite!(result_error_nomem(context));
                }
                // SQLite strips one byte-order mark, which must not be the text's own.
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
/// As for [`write`].
pub unsafe fn fail(context: *mut sqlite3_context, function: &str, error: &Error) {
    // SAFETY: by the contract. The code is set second, which keeps the message.
    unsafe {
        sqlite!(result_error(context, c_string(&error.message(function)).as_ptr(), -1));
        sqlite!(result_error_code(context, error.code()));
    }
}

/// Frees a `Box<T>` that was handed to SQLite.
///
/// # Safety
/// `boxed` must come from `Box::<T>::into_raw`, and not be used again.
pub unsafe extern "C" fn drop_box<T>(boxed: *mut c_void) {
    // SAFETY: by the contract.
    let boxed = unsafe { Box::from_raw(boxed.cast::<T>()) };
    let _ = std::panic::catch_unwind(std::panic::AssertUnwindSafe(|| drop(boxed)));
}
