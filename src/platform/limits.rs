//! How much memory and how many threads a call may use.

use std::num::NonZeroUsize;
use std::path::Path;

use super::memory;

/// A thread's stack and allocator arena can reserve about this much address space.
const ADDRESS_SPACE_PER_THREAD: usize = 256 << 20;

#[derive(Clone, Copy)]
pub struct ProcessLimits {
    /// Three quarters of the machine's free memory, or of what the container has left if that is less. On a Unix that
    /// does not report its free memory, such as macOS, the total memory counts as free. The option `max_memory_mb`
    /// replaces this limit if it is given.
    memory: usize,
    /// Three quarters of the address space that is left under `ulimit`. This holds even if `max_memory_mb` is higher.
    /// If the address space ran out, small allocations outside a `Buf` would fail too, and such a failure aborts the
    /// process.
    address_space: usize,
    cores: usize,
}

impl ProcessLimits {
    pub fn of_this_process() -> ProcessLimits {
        let most = |bytes: Option<usize>| bytes.map_or(usize::MAX, |bytes| bytes / 4 * 3);
        ProcessLimits {
            memory: most(available().or_else(memory::physical).into_iter().chain(container()).min()),
            address_space: most(memory::address_space_left()),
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

/// The least memory left in the process's control group and those above it, on Linux.
fn container() -> Option<usize> {
    left_in_groups(&std::fs::read_to_string("/proc/self/cgroup").ok()?, |path| {
        std::fs::read_to_string(path).ok()
    })
}

/// The least memory left in any of the control groups that `groups` lists, or in those above them. `groups`
/// is the text of `/proc/self/cgroup`. Cached file pages count as free, since the kernel gives them up on
/// demand.
fn left_in_groups(groups: &str, read: impl Fn(&str) -> Option<String>) -> Option<usize> {
    // For each version of control groups: the folder under /sys/fs/cgroup, the names of the `memory.*` files that hold
    // the limit and the usage, and the prefix of the keys in `memory.stat`.
    const VERSION_1: [&str; 4] = ["/memory", "limit_in_bytes", "usage_in_bytes", "total_"];
    const VERSION_2: [&str; 4] = ["", "max", "current", ""];
    let left = |group: &Path, [root, limit, usage, prefix]: [&str; 4]| {
        let file = |name: &str| read(&format!("/sys/fs/cgroup{root}{}/memory.{name}", group.display()));
        let number = |name: &str| file(name)?.trim().parse::<usize>().ok();
        let (limit, statistics) = (number(limit)?, file("stat").unwrap_or_default());
        let cached =
            statistics.lines().filter_map(|line| match line.strip_prefix(prefix)?.split_once(' ')? {
                ("active_file" | "inactive_file", bytes) => bytes.parse::<usize>().ok(),
                _ => None,
            });
        Some(limit.saturating_sub(number(usage).unwrap_or(0).saturating_sub(cached.sum())))
    };
    let own = groups.lines().filter_map(|line| match line.split_once(':')?.1.split_once(':')? {
        ("", group) => Some((group, VERSION_2)),
        ("memory", group) => Some((group, VERSION_1)),
        _ => None,
    });
    own.flat_map(|(group, files)| Path::new(group).ancestors().filter_map(move |group| left(group, files)))
        .min()
}

#[cfg(test)]
mod tests {
    use super::left_in_groups;

    #[test]
    fn a_container_has_its_limit_less_what_it_cannot_give_up() {
        let files = [
            ("/a/b/memory.max", "max\n"),
            ("/a/memory.max", "1000\n"),
            ("/a/memory.current", "900\n"),
            ("/a/memory.stat", "anon 600\ninactive_file 200\nactive_file 100\n"),
            ("/memory/c/memory.limit_in_bytes", "500\n"),
            ("/memory/c/memory.usage_in_bytes", "300\n"),
            ("/memory/c/memory.stat", "inactive_file 7\ntotal_inactive_file 50\n"),
        ];
        let read = |path: &str| {
            files
                .iter()
                .find(|file| path.strip_prefix("/sys/fs/cgroup") == Some(file.0))
                .map(|file| file.1.to_owned())
        };
        assert_eq!(left_in_groups("0::/a/b\n", read), Some(400));
        assert_eq!(left_in_groups("5:cpu:/a\n4:memory:/c\n", read), Some(250));
        assert_eq!(left_in_groups("0::/elsewhere\n", read), None);
    }
}
