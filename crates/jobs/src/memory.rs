//! How much memory there is, and refusing work that would need more.

use std::fs;
use std::path::{Path, PathBuf};

use crate::error::Error;
use crate::host::Host;

/// For fewer bytes than this, asking the allocator costs more than the work does.
const FEW_BYTES: f64 = 1e6;

/// The least limit on memory of this process's control group and of those above it, as a container,
/// Slurm or systemd sets them. It is `u64::MAX` if there is none, and on any system but Linux.
pub fn memory_limit() -> u64 {
    let groups = fs::read_to_string("/proc/self/cgroup").unwrap_or_default();
    least_limit(Path::new("/sys/fs/cgroup"), &groups).unwrap_or(u64::MAX)
}

/// `groups` has a line `number:controllers:path` for each hierarchy. In version 2 it names no controller.
fn least_limit(mount: &Path, groups: &str) -> Option<u64> {
    let mut files: Vec<PathBuf> = Vec::new();

    for line in groups.lines() {
        let [_, controllers, group] = line.splitn(3, ':').collect::<Vec<_>>()[..] else { continue };
        let (root, name) = match controllers {
            "" => (mount.to_owned(), "memory.max"),
            _ if controllers.split(',').any(|one| one == "memory") => {
                (mount.join("memory"), "memory.limit_in_bytes")
            }
            _ => continue,
        };
        files.extend(
            Path::new(group.trim_start_matches('/'))
                .ancestors()
                .map(|above| root.join(above).join(name)),
        );
    }
    files.iter().filter_map(|file| fs::read_to_string(file).ok()?.trim().parse().ok()).min()
}

/// Refuses work that needs more bytes than the host has, or than the allocator grants.
pub(crate) fn check(bytes: f64, host: &dyn Host, way_out: &str) -> Result<(), Error> {
    let is_granted = || Vec::<u8>::new().try_reserve(bytes as usize).is_ok();
    if bytes < FEW_BYTES || (bytes <= host.available_memory() as f64 && is_granted()) {
        return Ok(());
    }

    let gigabytes = bytes / 1e9;
    Err(Error::Refused(format!(
        "this would need about {gigabytes:.2} GB of memory, more than is available; {way_out}"
    )))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_limit_of_a_group_or_of_one_above_it_is_found_in_both_versions() {
        let mount = tempfile::tempdir().unwrap();
        for (file, limit) in [
            ("slurm/job_7/memory.max", "4000\n"),
            ("slurm/job_7/step_0/memory.max", "max\n"),
            ("slurm/job_8/memory.max", "10\n"),
            ("memory/memory.limit_in_bytes", "9000\n"),
            ("memory/batch/memory.limit_in_bytes", "3000\n"),
        ] {
            let path = mount.path().join(file);
            fs::create_dir_all(path.parent().unwrap()).unwrap();
            fs::write(path, limit).unwrap();
        }

        let limit = |groups| least_limit(mount.path(), groups);
        assert_eq!(limit("0::/slurm/job_7/step_0\n"), Some(4000));
        assert_eq!(limit("5:cpu:/slurm/job_8\n4:memory:/batch\n"), Some(3000));
        // A container sees its own group at the root.
        assert_eq!(limit("4:memory:/docker/abc\n"), Some(9000));
        assert_eq!(limit("0::/\n"), None);
    }
}
