//! What the operating system says about memory, in bytes.
#![allow(unsafe_code)]

pub use os::{address_space_left, physical};

#[cfg(unix)]
mod os {
    fn configured(name: libc::c_int) -> Option<usize> {
        // SAFETY: sysconf only reads a setting.
        usize::try_from(unsafe { libc::sysconf(name) }).ok()
    }

    pub fn physical() -> Option<usize> {
        configured(libc::_SC_PHYS_PAGES)?.checked_mul(configured(libc::_SC_PAGESIZE)?)
    }

    pub fn address_space_left() -> Option<usize> {
        // Gives the bytes left under one limit of `ulimit`. /proc/self/statm is a line of page counts, and `field` is
        // the position of the count that this limit applies to: 0 for the whole address space, and 5 for data. On a
        // system without that file, nothing counts as used.
        let left = |resource, field| {
            let mut limit = libc::rlimit { rlim_cur: 0, rlim_max: 0 };
            // SAFETY: `limit` is a valid place for the result.
            if unsafe { libc::getrlimit(resource, &mut limit) } != 0 || limit.rlim_cur == libc::RLIM_INFINITY
            {
                return None;
            }
            let statm = std::fs::read_to_string("/proc/self/statm").unwrap_or_default();
            let pages = statm.split(' ').nth(field).and_then(|pages| pages.parse::<usize>().ok());
            let used = pages.unwrap_or(0) * configured(libc::_SC_PAGESIZE)?;
            Some(usize::try_from(limit.rlim_cur).ok()?.saturating_sub(used))
        };
        left(libc::RLIMIT_AS, 0).into_iter().chain(left(libc::RLIMIT_DATA, 5)).min()
    }
}

#[cfg(windows)]
mod os {
    /// The struct that Windows calls `MEMORYSTATUSEX`.
    #[repr(C)]
    #[derive(Default)]
    struct Status {
        length: u32,
        load: u32,
        total_physical: u64,
        free_physical: u64,
        page_file: [u64; 2],
        total_virtual: u64,
        free_virtual: u64,
        extended: u64,
    }

    #[link(name = "kernel32")]
    unsafe extern "system" {
        fn GlobalMemoryStatusEx(status: *mut Status) -> i32;
    }

    fn status() -> Option<Status> {
        let mut status = Status { length: size_of::<Status>() as u32, ..Status::default() };
        // SAFETY: `status` is a valid place for the result, and gives its size.
        (unsafe { GlobalMemoryStatusEx(&mut status) } != 0).then_some(status)
    }

    /// The physical memory that is free. On Unix this function gives the total instead.
    pub fn physical() -> Option<usize> {
        status()?.free_physical.try_into().ok()
    }

    pub fn address_space_left() -> Option<usize> {
        status()?.free_virtual.try_into().ok()
    }
}

#[cfg(not(any(unix, windows)))]
mod os {
    /// For WebAssembly this is 2 GiB, the maximum that `web/wasm/build.rs` sets for the module. On any other system it
    /// is unknown.
    pub fn physical() -> Option<usize> {
        cfg!(target_family = "wasm").then_some(2 << 30)
    }

    pub fn address_space_left() -> Option<usize> {
        None
    }
}
