//! `chockfull sample` and `chockfull verify`, as a user runs them.

mod common;

use std::io::Read;
use std::process::Stdio;
use std::time::{Duration, Instant};

use common::Folder;

#[test]
fn a_sample_verifies_in_each_format_and_dimension() {
    let folder = Folder::new();
    for (domain, file) in [
        ("--size 30,20 --origin -5,-5", "a.npy"),
        ("--size 30,20 --periodic", "a.csv"),
        ("--size 6,5,4", "a.xyz"),
        ("--size 50", "a.json"),
    ] {
        folder.ok(&format!("sample {domain} --radius 0.9 --seed 7 -o {file}"));
        let report = folder.json(&format!("verify {file} {domain} --radius 0.9 --json"));
        assert_eq!(report["passed"], true);
        assert!(report["count"].as_u64().unwrap() > 30);
    }
}

#[test]
fn a_failed_check_names_the_pair_or_the_hole() {
    let folder = Folder::new();
    folder.write("a.csv", "x,y\n1,1\n1.5,1\n");
    let (status, report, _) = folder.run("verify a.csv --size 4,1 --radius 1");
    assert_eq!(status, 1);
    assert!(
        report.contains("0.5 (0.500000000 radii) apart: point 1 (1.0, 1.0) and point 2 (1.5, 1.0)"),
        "{report}"
    );
    assert!(report.contains("deep, at (4.0, 0.0)"), "{report}");
}

#[test]
fn the_bytes_are_the_same_for_one_two_and_seven_threads_and_through_a_pipe() {
    let folder = Folder::new();
    for (format, size) in
        [("csv", "400,200"), ("npy", "400,200"), ("svg", "400,200"), ("png", "60,6")]
    {
        let job = format!("sample --size {size} --radius 1 --seed 7 --format {format}");
        let piped = folder.command(&job).output().unwrap().stdout;
        for threads in [1, 2, 7] {
            folder.ok(&format!("{job} --threads {threads} -o a"));
            assert!(folder.read("a") == piped && piped.len() > 10_000, "{format} on {threads}");
        }
    }
}

#[test]
fn runs_count_up_from_the_seed_and_a_fresh_seed_is_reported() {
    let folder = Folder::new();
    let (_, _, told) = folder.run("sample --size 9,9 --radius 1 --runs 3 -o run-{}.csv");
    let seed: u64 = told.lines().next().unwrap().strip_prefix("seed ").unwrap().parse().unwrap();
    assert_eq!(
        folder.read("run-2.csv"),
        folder.ok(&format!("sample --size 9,9 --radius 1 --seed {}", seed + 2)).as_bytes()
    );
    assert_eq!(folder.names(), ["run-0.csv", "run-1.csv", "run-2.csv"]);
}

#[test]
fn windows_from_separate_processes_add_up() {
    let folder = Folder::new();
    let lines = |windows: &[&str]| {
        let outputs = windows
            .iter()
            .map(|window| folder.ok(&format!("sample --window {window} --radius 1 --seed 1")));
        let mut lines: Vec<String> = outputs
            .flat_map(|text| text.lines().skip(1).map(String::from).collect::<Vec<_>>())
            .collect();
        lines.sort();
        lines
    };
    assert_eq!(lines(&["3,-9,20,9", "-20,-9,3,9"]), lines(&["-20,-9,20,9"]));
}

#[test]
fn jobs_that_simple_cannot_do_go_to_fast_simple() {
    let folder = Folder::new();
    folder.write("kept.csv", "1,1,1\n1.5,1,1\n");

    for job in [
        "--size 6,5,4 --keep kept.csv",
        "--size 6,5,4 --by-arrival",
        "--window -3,0,0,2,2,2",
        "--window 0,50",
    ] {
        let command = format!("sample {job} --radius 1 --seed 1");
        assert_eq!(folder.ok(&command), folder.ok(&format!("{command} --algorithm fast-simple")));
    }

    let filled = folder.ok("sample --size 6,5,4 --keep kept.csv --radius 1");
    assert!(filled.lines().nth(2).unwrap().starts_with("1.5,1"), "{filled}");
    folder.refused("sample --size 3,3,3,3 --keep kept.csv --radius 1", "3 coordinates where 4");
}

#[test]
fn a_large_job_on_simple_names_the_faster_choice() {
    let advice = |job: &str| {
        let (_, _, said) = Folder::new().run(&format!("sample --radius 1 -o p.npy {job}"));
        said.lines().filter(|line| line.contains("--algorithm fast-simple")).count()
    };

    assert_eq!(advice("--size 52,52,52"), 1);
    assert_eq!(advice("--size 52,52,52 --quiet"), 0);
    assert_eq!(advice("--size 52,52,52 --algorithm white"), 0);
    assert_eq!(advice("--size 13,13,13"), 0);
}

#[test]
fn bad_arguments_are_refused_within_a_second_and_touch_no_file() {
    let folder = Folder::new();
    folder.write("old.csv", "old");
    let mut cases: Vec<(String, &str)> = Vec::new();
    for bad in ["0", "-1", "nan", "inf", "-inf", "1e-320", "1e-30", "1e30", "1e999", "abc"] {
        cases.push((format!("--size 10,10 --radius {bad}"), "radius"));
        cases.push((format!("--size {bad},10 --radius 1"), "error"));
        cases.push((format!("--size 10,10 --radius 1 --threads {bad}"), "--threads"));
        cases.push((format!("--size 10,10 --radius 1 --runs {bad}"), "--runs"));
    }
    let others = [
        ("--size 1e6,1e6 --radius 1", "--max-points"),
        ("--size 10,1.5 --radius 1 --periodic", "under two radii"),
        ("--size 10,10 --radius 1 --origin 1e300,0", "too small to resolve"),
        ("--size 10,10 --radius 1 --origin nan,0", "finite"),
        ("--size 10,10 --radius 1 --runs 2", "{}"),
        ("--size 10,10 --radius 1 --window 5,5,1,9", "window"),
        ("--size 9,9,9 --radius 1 --window 0,0,1,1", "it has 4, not 6"),
        ("--radius 1 --window 0,0,1", "it has 3, not an even number"),
        ("--radius 1 --window 0,0,0,0,0,0,1,1,1,1,1,1", "cannot work in 6 dimensions"),
        ("--size 9,9,9 --radius 1 --format png", "3 dimensions"),
        ("--size 9,9,9 --radius 1 --algorithm voronoi", "these can: simple"),
        ("--size 1e4,1e4,1e4 --radius 1 --max-points 1e15", "memory"),
        ("--radius 1", "--size"),
    ];
    for (arguments, cause) in
        cases.into_iter().chain(others.map(|(arguments, cause)| (arguments.into(), cause)))
    {
        let started = Instant::now();
        folder.refused(&format!("sample {arguments} -o old.csv"), cause);
        assert!(started.elapsed() < Duration::from_secs(1), "{arguments}");
    }
    folder.refused("sample --size 9,9 --radius 1 -o a.docx", "names no format");
    folder.refused("sample --size 9,9 --radius 1 -o no/a.csv", "folder does not exist");
    assert_eq!((folder.names(), folder.read("old.csv")), (vec!["old.csv".into()], b"old".into()));
}

#[test]
fn a_closed_pipe_ends_the_program_quietly() {
    let folder = Folder::new();
    let mut command = folder.command("sample --size 9000,9000 --radius 1 --seed 1");
    let mut child = command.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    child.stdout.take().unwrap().read_exact(&mut [0; 10]).unwrap();
    let output = child.wait_with_output().unwrap();
    assert!(output.status.success() && output.stderr.is_empty(), "{output:?}");
}

#[cfg(unix)]
#[test]
fn an_interrupt_or_a_full_disk_keeps_the_old_file_and_leaves_no_other() {
    use std::os::unix::process::ExitStatusExt;
    use std::process::Command;

    use signal_hook::consts::{SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGUSR1, SIGXCPU};

    let folder = Folder::new();
    folder.write("a.npy", "old");
    let job = "sample --size 9000,9000 --radius 1 --seed 1 -o a.npy";
    let send = |signal: i32, child: &mut std::process::Child| {
        while folder.names().len() < 2 {
            assert_eq!(child.try_wait().unwrap(), None);
            std::thread::sleep(Duration::from_millis(5));
        }
        Command::new("sh")
            .args(["-c", &format!("kill -{signal} {}", child.id())])
            .status()
            .unwrap();
    };
    let after = |setup: &str| {
        let line = format!("{setup} && exec \"$0\" {job}");
        Command::new("sh")
            .args(["-c", &line, common::PROGRAM])
            .current_dir(folder.path())
            .spawn()
            .unwrap()
    };

    for signal in [SIGINT, SIGTERM, SIGHUP, SIGQUIT, SIGXCPU, SIGUSR1] {
        // A child has the default for a signal that is handled here, even if the tests began with it ignored.
        signal_hook::flag::register_conditional_default(signal, std::sync::Arc::new(true.into()))
            .unwrap();

        let mut child = after("ulimit -c 0");
        send(signal, &mut child);
        assert_eq!(child.wait().unwrap().signal(), Some(signal));
        assert_eq!(folder.names(), ["a.npy"]);
    }

    if cfg!(target_os = "linux") {
        let mut child = after("trap '' INT");
        send(SIGINT, &mut child);
        std::thread::sleep(Duration::from_millis(100));
        send(SIGTERM, &mut child);
        assert_eq!(child.wait().unwrap().signal(), Some(SIGTERM));
    }

    let limited = format!("ulimit -f 100 && exec \"$0\" {job}");
    let output = Command::new("sh")
        .args(["-c", &limited, common::PROGRAM])
        .current_dir(folder.path())
        .output()
        .unwrap();
    assert_eq!(output.status.code(), Some(2));
    assert!(String::from_utf8_lossy(&output.stderr).contains("cannot write a.npy"));
    assert_eq!((folder.names(), folder.read("a.npy")), (vec!["a.npy".into()], b"old".into()));
}

#[test]
fn completions_know_the_options_and_the_algorithms() {
    let script = Folder::new().ok("completions bash");
    assert!(script.contains("--by-arrival") && script.contains("grid-outer"));
}

#[test]
fn no_command_replaces_its_own_input() {
    let folder = Folder::new();
    let table = "name,x,y\noak,0.5,0.5\n";
    folder.write("radial_power.csv", table);
    folder.write("1.csv", table);
    for job in [
        "sample --domain 1.csv --radius 1 -o ./1.csv",
        "sample --size 4,4 --keep 1.csv --radius 1 --runs 2 -o {}.csv",
        "convert 1.csv 1.csv",
        "analyze radial_power.csv --curves .",
        "synthesize --count 9 --spectrum 1.csv -o 1.csv",
        "synthesize --count 9 --like 1.csv -o 1.csv",
        "synthesize --count 9 --noise blue --image 1.csv -o 1.csv",
        "synthesize --count 1 --noise blue --start 1.csv -o 1.csv",
    ] {
        folder.refused(job, "is an input");
    }
    assert_eq!(folder.names(), ["1.csv", "radial_power.csv"]);
    assert!(folder.names().iter().all(|name| folder.read(name) == table.as_bytes()));
}
