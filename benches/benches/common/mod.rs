//! The yardstick and the command, for all the benchmarks.
#![allow(dead_code, reason = "each benchmark uses a part")]

use std::path::{Path, PathBuf};
use std::process::Command;

use bluenoise::BlueNoise;
use rand_pcg::Pcg64Mcg;

/// The side in radii of a square that holds a million samples.
pub(crate) const MILLION: f64 = 1200.0;

/// `bluenoise` with its defaults, in a square with this side.
pub(crate) fn bluenoise(side: f64) -> Vec<[f64; 2]> {
    let noise = BlueNoise::<Pcg64Mcg>::from_seed(side as f32, side as f32, 1.0, 1);
    noise.map(|point| [point.x.into(), point.y.into()]).collect()
}

pub(crate) fn on_threads<T: Send>(threads: usize, work: impl FnOnce() -> T + Send) -> T {
    rayon::ThreadPoolBuilder::new()
        .num_threads(threads)
        .build()
        .expect("threads start")
        .install(work)
}

/// The command, from a plain release build.
pub(crate) struct Chockfull {
    program: PathBuf,
    folder: tempfile::TempDir,
}

impl Chockfull {
    pub(crate) fn build() -> Self {
        let built = Command::new(env!("CARGO"))
            .args(["build", "--quiet", "--release", "-p", "chockfull"])
            .status();
        assert!(built.expect("cargo runs").success());
        let own = std::env::current_exe().expect("the benchmark has a path");
        let program = own.ancestors().nth(2).unwrap_or(Path::new(".")).join("chockfull");
        Self { program, folder: tempfile::tempdir().expect("there is a temporary folder") }
    }

    /// Runs `chockfull sample` at radius 1 into a file, and returns the number of points.
    pub(crate) fn sample(&self, size: [f64; 2], threads: usize, file: &str) -> usize {
        let (size, threads, path) = (
            format!("{},{}", size[0], size[1]),
            threads.to_string(),
            self.folder.path().join(file),
        );
        let arguments = [
            "sample",
            "--size",
            &size,
            "--radius",
            "1",
            "--seed",
            "1",
            "--threads",
            &threads,
            "-o",
        ];
        let output = Command::new(&self.program)
            .args(arguments)
            .arg(&path)
            .output()
            .expect("the command runs");
        std::fs::remove_file(path).expect("the command made its file");
        let summary = String::from_utf8_lossy(&output.stderr);
        summary
            .split(' ')
            .next()
            .and_then(|count| count.parse().ok())
            .expect("the summary starts with the count")
    }
}
