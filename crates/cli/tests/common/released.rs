//! The jobs and the files of release 0.1.0.

use std::fs;
use std::path::{Path, PathBuf};

use super::Folder;

fn release(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/release").join(name)
}

pub(crate) fn copy_of(name: &str) -> Folder {
    let folder = Folder::new();
    for entry in fs::read_dir(release(name)).unwrap() {
        let entry = entry.unwrap();
        fs::copy(entry.path(), folder.path().join(entry.file_name())).unwrap();
    }
    folder
}

/// The checksum of POSIX `cksum`, so that a line of `jobs.txt` can be checked from a shell.
fn cksum(bytes: &[u8]) -> u32 {
    let length = bytes.len().to_le_bytes();
    let length_bytes = length.len() - bytes.len().leading_zeros() as usize / 8;

    let mut crc = 0u32;
    for &byte in bytes.iter().chain(&length[..length_bytes]) {
        crc ^= u32::from(byte) << 24;
        for _ in 0..8 {
            crc = if crc >> 31 == 1 { crc << 1 ^ 0x04c1_1db7 } else { crc << 1 };
        }
    }
    !crc
}

/// Runs the chosen jobs of `jobs.txt`.
pub(crate) fn assert_unchanged(is_chosen: impl Fn(&str) -> bool) {
    let folder = copy_of("inputs");
    let table = fs::read_to_string(release("jobs.txt")).unwrap();
    let mut checked = 0;
    let mut changed = Vec::new();

    for line in table.lines().filter(|line| !line.is_empty() && !line.starts_with('#')) {
        let words: Vec<&str> = line.split_whitespace().collect();
        let arguments = words[2..].join(" ");
        if !is_chosen(&arguments) {
            continue;
        }

        let output = folder.command(&arguments).output().unwrap().stdout;
        if [cksum(&output).to_string(), output.len().to_string()] != words[..2] {
            changed.push(arguments);
        }
        checked += 1;
    }

    assert!(checked > 0 && changed.is_empty(), "of {checked} jobs, these changed: {changed:#?}");
}
