//! How much memory and how many threads a call may use.

use super::options::Options;

/// A thread's stack and allocator arena can reserve about this much address space.
const ADDRESS_SPACE_PER_THREAD: usize = 256 << 20;

pub struct Limits {
    /// Three quarters of the machine's free memory, or of the container's. The option can raise it.
    memory: usize,
    /// Three quarters of the address space that is left under `ulimit`. Past it, small allocations would
    /// fail too, and those abort.
    address_space: usize,
    cores: usize,
}

impl Limits {
    pub fn of_this_process() -> Limits {
        let most = |bytes: Option<usize>| bytes.map_or(usize::MAX, |bytes| bytes / 4 * 3);
        Limits {
            memory: most(available().or_else(system::physical).into_iter().chain(container()).min()),
            address_space: most(system::address_space_left()),
            cores: std::thread::available_parallelism().map_or(1, usize::from),
        }
    }

    pub fn memory(&self, options: &Options) -> usize {
        options
            .max_memory_mb
            .map_or(self.memory, |mb| mb.get().saturating_mul(1 << 20))
            .min(self.address_space)
    }

    pub fn threads(&self, options: &Options) -> usize {
        options
            .threads
            .map_or(usize::MAX, usize::from)
            .min(self.cores)
            .min(self.address_space / ADDRESS_SPACE_PER_THREAD)
    }
}

/// The memory that can be had without swapping, on Linux.
fn available() -> Option<usize> {
    let report = std::fs::read_to_string("/proc/meminfo").ok()?;
    report.split_once("MemAvailable:")?.1.split_whitespace().next()?.parse::<usize>().ok()?.checked_mul(1024)
}

/// The lowest memory limit of the process's control group and those above it, on Linux.
fn container() -> Option<usize> {
    let groups = std::fs::read_to_string("/proc/self/cgroup").ok()?;
    let files = groups.lines().filter_map(|line| match line.split_once(':')?.1.split_once(':')? {
        ("", group) => Some(("", group, "memory.max")),
        ("memory", group) => Some(("/memory", group, "memory.limit_in_bytes")),
        _ => None,
    });
    let limits = files.flat_map(|(root, group, file)| {
        std::path::Path::new(group).ancestors().filter_map(move |group| {
            std::fs::read_to_string(format!("/sys/fs/cgroup{root}{}/{file}", group.display()))
                .ok()?
                .trim()
                .parse()
                .ok()
        })
    });
    limits.min()
}

#[cfg(unix)]
mod system {
    fn configured(name: libc::c_int) -> Option<usize> {
        // SAFETY: sysconf only reads a setting.
        usize::try_from(unsafe { libc::sysconf(name) }).ok()
    }

    pub fn physical() -> Option<usize> {
        configured(libc::_SC_PHYS_PAGES)?.checked_mul(configured(libc::_SC_PAGESIZE)?)
    }

    pub fn address_space_left() -> Option<usize> {
        // Each limit, and the field of statm that counts against it.
        let left =
            [(libc::RLIMIT_AS, 0), (libc::RLIMIT_DATA, 5)].into_iter().filter_map(|(resource, field)| {
                let mut limit = libc::rlimit { rlim_cur: 0, rlim_max: 0 };
                // SAFETY: `limit` is a valid place for the result.
                if unsafe { libc::getrlimit(resource, &mut limit) } != 0
                    || limit.rlim_cur == libc::RLIM_INFINITY
                {
                    return None;
                }
                let statm = std::fs::read_to_string("/proc/self/statm").unwrap_or_default();
                let pages =
                    statm.split(' ').nth(field).and_then(|pages| pages.parse::<usize>().ok()).unwrap_or(0);
                Some(
                    usize::try_from(limit.rlim_cur)
                        .ok()?
                        .saturating_sub(pages * configured(libc::_SC_PAGESIZE)?),
                )
            });
        left.min()
    }
}

#[cfg(not(unix))]
mod system {
    pub fn physical() -> Option<usize> {
        None
    }

    pub fn address_space_left() -> Option<usize> {
        None
    }
}
