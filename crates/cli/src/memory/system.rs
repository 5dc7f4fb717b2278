//! How much memory the system will give this process. Only Linux tells; elsewhere it is `None`.
//!
//! Trying an allocation is no test there: it succeeds, and the process is killed on using it.

use std::fs;
use std::path::Path;

/// The bytes that can still be used without being killed for it.
pub fn free_memory() -> Option<usize> {
    let meminfo = fs::read_to_string("/proc/meminfo").ok()?;
    let kibibytes = field(&meminfo, "MemAvailable:")? + field(&meminfo, "SwapFree:")?;
    let machine = kibibytes.saturating_mul(1024);
    Some(container_limit().map_or(machine, |limit| limit.min(machine)))
}

/// The bytes that `ulimit -v` and `ulimit -d` leave, if either is set.
pub fn free_address_space() -> Option<usize> {
    let limits = fs::read_to_string("/proc/self/limits").ok()?;
    let status = fs::read_to_string("/proc/self/status").ok()?;
    let left =
        |(limit, used)| Some(field(&limits, limit)?.saturating_sub(1024 * field(&status, used)?));
    let kinds = [
        ("Max address space", "VmSize:"),
        ("Max data size", "VmData:"),
    ];
    kinds.into_iter().filter_map(left).min()
}

/// The least limit of this process's control group and those above it, in version 2 or 1.
fn container_limit() -> Option<usize> {
    let groups = fs::read_to_string("/proc/self/cgroup").ok()?;
    let versions = [
        ("::/", "/sys/fs/cgroup", "memory.max"),
        (
            ":memory:/",
            "/sys/fs/cgroup/memory",
            "memory.limit_in_bytes",
        ),
    ];
    let limit = |(marker, root, file): (&str, &str, &str)| {
        let (_, group) = groups.lines().find_map(|line| line.split_once(marker))?;
        let read = |group: &Path| fs::read_to_string(Path::new(root).join(group).join(file)).ok();
        Path::new(group)
            .ancestors()
            .filter_map(|group| field(&read(group)?, ""))
            .min()
    };
    versions.into_iter().filter_map(limit).min()
}

/// The number after `name` at the start of a line. "unlimited" and "max" give `None`.
fn field(text: &str, name: &str) -> Option<usize> {
    let rest = text.lines().find_map(|line| line.strip_prefix(name))?;
    rest.split_whitespace().next()?.parse().ok()
}
