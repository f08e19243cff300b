//! The table of function pointers, or *routines*, through which an extension calls SQLite, and helpers for the C types
//! that they take. In this file, *host* means the host program's copy of SQLite, which supplies the table.

use std::ffi::{CStr, CString, c_char, c_int, c_void};

use once_cell::sync::OnceCell;
use sqlite3ext_sys::sqlite3_api_routines;

use super::error::Fault;

/// The oldest SQLite that is supported, 3.34.1. Code that calls a routine which was added later must first check the
/// version, since an older host's table ends before that routine.
const OLDEST_HOST: c_int = 3_034_001;

/// The address of the host's table. Only single fields are ever read from it, since it may be shorter than the struct
/// `sqlite3_api_routines` that we compile against.
static ROUTINES: OnceCell<usize> = OnceCell::new();

/// Calls a routine of the host. Unsafe, as the routine is.
macro_rules! sqlite {
    ($routine:ident($($argument:expr),*)) => {
        (*$crate::sqlite::ffi::routines::routines()).$routine.expect("a routine that every supported SQLite has")($($argument),*)
    };
}

#[inline(always)]
pub fn routines() -> *const sqlite3_api_routines {
    std::ptr::with_exposed_provenance(*ROUTINES.get().expect("the entry point runs first"))
}

/// Stores the host's table for all later calls. Fails if the host is too old, or if another copy of SQLite in this
/// process has stored its own table first.
///
/// # Safety
/// `api` must be null or a SQLite routine table.
pub unsafe fn adopt(api: *const sqlite3_api_routines) -> Result<(), Fault> {
    // SAFETY: this routine is in every version's table.
    let version =
        unsafe { (!api.is_null()).then(|| (*api).libversion_number).flatten().map(|number| number()) };
    match version {
        None => Err(Fault::invalid("this SQLite was built without support for extensions")),
        Some(number) if number < OLDEST_HOST => Err(Fault::Invalid(format!(
            "SQLite {}.{}.{} is too old; use 3.34.1 or newer",
            number / 1_000_000,
            number / 1000 % 1000,
            number % 1000
        ))),
        _ if *ROUTINES.get_or_init(|| api.expose_provenance()) != api.addr() => Err(Fault::invalid(
            "another copy of SQLite in this process has loaded this file; copy the file, and load the copy",
        )),
        _ => Ok(()),
    }
}

/// The text as a C string. Each NUL in it becomes the two characters `\0`.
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

/// The encoding in which we hand texts to SQLite, in the type that its routines take.
pub const UTF8: u8 = sqlite3ext_sys::SQLITE_UTF8 as u8;

/// SQLITE_TRANSIENT: the destructor that makes SQLite copy the bytes.
pub fn transient() -> Option<unsafe extern "C" fn(*mut c_void)> {
    // SAFETY: SQLite never calls it.
    unsafe { std::mem::transmute::<isize, _>(-1) }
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
