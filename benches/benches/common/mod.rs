//! The yardstick and the command, for all the benchmarks.
#![allow(dead_code, reason = "each benchmark uses a part")]

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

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
    let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build();
    pool.expect("threads start").install(work)
}

/// The arguments that are not options, such as the `--bench` that cargo adds.
pub(crate) fn plain_arguments() -> Vec<String> {
    env::args().skip(1).filter(|argument| !argument.starts_with('-')).collect()
}

/// NaN where the memory could not be measured.
pub(crate) fn megabytes(bytes: Option<f64>) -> f64 {
    bytes.unwrap_or(f64::NAN) / 1e6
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

        // A benchmark is in `release/deps`, and the command in `release`.
        let benchmark = env::current_exe().expect("the benchmark has a path");
        let release = benchmark.ancestors().nth(2).unwrap_or(Path::new("."));

        let folder = tempfile::tempdir().expect("there is a temporary folder");
        Self { program: release.join("chockfull"), folder }
    }

    /// Runs `chockfull sample` at radius 1 into a file, and returns the number of points.
    pub(crate) fn sample(&self, [width, height]: [f64; 2], threads: usize, file: &str) -> usize {
        self.sample_with(&format!("--size {width},{height}"), threads, file)
    }

    /// The same for any domain and options.
    pub(crate) fn sample_with(&self, options: &str, threads: usize, file: &str) -> usize {
        let options = Vec::from_iter(options.split(' ').chain(["--radius", "1", "--seed", "1"]));
        self.sample_exactly(&options, threads, file)
    }

    /// The same with no radius and no seed but those of the options.
    pub(crate) fn sample_exactly(&self, options: &[&str], threads: usize, file: &str) -> usize {
        let path = self.folder.path().join(file);
        let output = Command::new(&self.program)
            .arg("sample")
            .args(options)
            .args(["--threads", &threads.to_string()])
            .arg("-o")
            .arg(&path)
            .output()
            .expect("the command runs");
        fs::remove_file(path).expect("the command made its file");

        let summary = String::from_utf8_lossy(&output.stderr);
        let last_line = summary.lines().last().unwrap_or_default();
        let count = last_line.split(' ').next().unwrap_or_default();
        count.parse().expect("the summary starts with the count")
    }
}
