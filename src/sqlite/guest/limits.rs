//! How much memory and how many threads a call may use.

use std::num::NonZeroUsize;

use crate::sqlite::host::system;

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

    pub fn memory(&self, max_memory_mb: Option<NonZeroUsize>) -> usize {
        max_memory_mb.map_or(self.memory, |mb| mb.get().saturating_mul(1 << 20)).min(self.address_space)
    }

    pub fn threads(&self, most: Option<NonZeroUsize>) -> usize {
        most.map_or(usize::MAX, usize::from)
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
