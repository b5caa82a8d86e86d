//! What the command does within the limits that a shell or a scheduler sets.
#![cfg(target_os = "linux")]

mod common;

use std::process::Command;

use common::{Folder, PROGRAM};

/// Runs a line of the shell, in which `$0` is the command. Returns its status and standard error.
fn shell(folder: &Folder, line: &str) -> (Option<i32>, String) {
    let output =
        Command::new("sh").args(["-c", line, PROGRAM]).current_dir(folder.path()).output().unwrap();
    (output.status.code(), String::from_utf8_lossy(&output.stderr).into_owned())
}

#[test]
fn work_that_would_not_fit_under_a_cap_on_memory_is_refused() {
    let folder = Folder::new();
    for name in ["a.npy", "a.geojson"] {
        folder
            .ok(&format!("sample --size 1,1 --radius 0.0008 --algorithm white --seed 1 -o {name}"));
    }

    for job in [
        "verify a.npy --size 1,1 --radius 1",
        "analyze a.npy",
        "convert a.geojson b.npy",
        "sample --domain a.geojson --radius 1",
    ] {
        let (status, told) =
            shell(&folder, &format!("ulimit -v 300000 && exec \"$0\" --threads 1 {job}"));
        assert!(status == Some(2) && told.contains("memory"), "{job}: {status:?}: {told}");
    }
}

#[test]
fn a_stream_that_is_open_already_is_written_in_place() {
    let folder = Folder::new();
    let job = "sample --size 3,3 --radius 1 --seed 1 --format csv";
    let points = folder.ok(job);
    let log = || String::from_utf8(folder.read("log")).unwrap();

    for stream in
        ["/dev/stderr 2>>log", "/dev/stdout >>log", "/proc/self/fd/7 7>>log", "link 2>>log"]
    {
        folder.write("log", "earlier\n");
        assert_eq!(
            shell(&folder, &format!("ln -sf /dev/stderr link; \"$0\" {job} -q -o {stream}")).0,
            Some(0)
        );
        assert_eq!(log(), format!("earlier\n{points}"), "{stream}");
    }

    // The summary comes after the points, and not over them.
    shell(&folder, &format!("\"$0\" {job} -o /dev/stderr 2>log"));
    assert!(log().starts_with(&points) && log().contains("points, "), "{}", log());
}
