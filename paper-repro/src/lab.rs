//! The size of a run, its folder, and what it keeps so that it can resume.

use std::cell::RefCell;
use std::collections::HashSet;
use std::fs;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::process::Command;

pub(crate) type Result<T> = std::result::Result<T, Box<dyn std::error::Error + Send + Sync>>;

/// The folder, inside the output's, for the results that a later run may use again.
const RESUME: &str = ".resume";

pub(crate) struct Lab {
    quick: bool,
    pub(crate) commit: String,
    /// What a result must have been made under, to be used again.
    stamp: String,
    folder: PathBuf,
    /// Whether only what this run has made may be used again.
    fresh: bool,
    /// The names of the results that this run has made.
    made: RefCell<HashSet<String>>,
}

impl Lab {
    pub(crate) fn open(folder: PathBuf, quick: bool, fresh: bool) -> Result<Self> {
        for part in ["data", "figures", RESUME] {
            fs::create_dir_all(folder.join(part))
                .map_err(|error| format!("cannot make {}: {error}", folder.display()))?;
        }

        let commit = describe_commit().unwrap_or_else(|| "unknown".into());
        Ok(Self { quick, commit, stamp: stamp(quick)?, folder, fresh, made: RefCell::default() })
    }

    /// The paper's size, or a small one for a quick run.
    pub(crate) fn size<T>(&self, full: T, quick: T) -> T {
        if self.quick { quick } else { full }
    }

    /// How many times the entrants of a race take turns. With nine, an interval can leave out the
    /// slowest round and the fastest.
    pub(crate) fn rounds(&self) -> usize {
        self.size(9, 1)
    }

    /// Writes a file whole or not at all.
    pub(crate) fn write(&self, name: &str, bytes: &[u8]) -> Result<PathBuf> {
        let path = self.folder.join(name);
        write_atomically(&path, bytes)
            .map_err(|error| format!("cannot write {}: {error}", path.display()))?;
        Ok(path)
    }

    /// The result that is kept under this name, if it has this run's stamp.
    pub(crate) fn recall(&self, name: &str) -> Option<String> {
        let stamped = fs::read_to_string(self.folder.join(RESUME).join(name)).ok()?;
        let text = stamped.strip_prefix(&self.stamp)?;
        Some(text.into())
    }

    /// What an earlier call with this name made, or else what `make` does.
    pub(crate) fn remembered(
        &self,
        name: &str,
        make: impl FnOnce() -> Result<String>,
    ) -> Result<String> {
        let may_reuse = !self.fresh || self.made.borrow().contains(name);
        if may_reuse && let Some(text) = self.recall(name) {
            return Ok(text);
        }

        let text = make()?;
        let stamped = format!("{}{text}", self.stamp);
        self.write(&format!("{RESUME}/{name}"), stamped.as_bytes())?;
        self.made.borrow_mut().insert(name.into());
        Ok(text)
    }

    /// The same for rows of numbers that several items use.
    pub(crate) fn measured(
        &self,
        name: &str,
        measure: impl FnOnce() -> Result<Vec<Vec<f64>>>,
    ) -> Result<Vec<Vec<f64>>> {
        let text = self.remembered(name, || Ok(format_rows(&measure()?)))?;
        text.lines().map(parse_row).collect()
    }
}

/// The program, the sizes and the machine. The commit would not do, since it hides edits.
fn stamp(quick: bool) -> Result<String> {
    let mut program = DefaultHasher::new();
    fs::read(std::env::current_exe()?)?.hash(&mut program);
    Ok(format!("{:x} {quick} {}\n", program.finish(), measure::hardware()))
}

/// What git calls the commit that is checked out where this program was built.
fn describe_commit() -> Option<String> {
    let output = Command::new("git")
        .args(["describe", "--always", "--dirty"])
        .current_dir(env!("CARGO_MANIFEST_DIR"))
        .output()
        .ok()?;
    if !output.status.success() {
        return None;
    }

    let description = String::from_utf8(output.stdout).ok()?;
    Some(description.trim().into())
}

fn write_atomically(path: &Path, bytes: &[u8]) -> io::Result<()> {
    let mut output = formats::Output::create(path)?;
    output.write_all(bytes)?;
    output.finish()
}

fn format_rows(rows: &[Vec<f64>]) -> String {
    let mut text = String::new();
    for row in rows {
        let numbers: Vec<String> = row.iter().map(f64::to_string).collect();
        text += &numbers.join(" ");
        text.push('\n');
    }
    text
}

/// Reads numbers with a space between them.
pub(crate) fn parse_row(line: &str) -> Result<Vec<f64>> {
    let mut row = Vec::new();
    for number in line.trim_end().split(' ') {
        row.push(number.parse()?);
    }
    Ok(row)
}

/// Runs work on one thread, and shows that something is happening.
pub(crate) fn on_one_thread<T: Send>(work: impl FnOnce() -> T + Send) -> Result<T> {
    eprint!(".");
    let pool = rayon::ThreadPoolBuilder::new().num_threads(1).build()?;
    Ok(pool.install(work))
}

/// The slope of the least-squares line through points on logarithmic axes.
pub(crate) fn slope(points: &[[f64; 2]]) -> f64 {
    let logarithms: Vec<[f64; 2]> = points.iter().map(|point| point.map(f64::ln)).collect();
    let mean_x = mean(logarithms.iter().map(|&[x, _]| x));
    let mean_y = mean(logarithms.iter().map(|&[_, y]| y));

    let covariance = mean(logarithms.iter().map(|[x, y]| (x - mean_x) * (y - mean_y)));
    let variance = mean(logarithms.iter().map(|[x, _]| (x - mean_x) * (x - mean_x)));
    covariance / variance
}

/// The greater of two errors. Unlike [`f64::max`], it takes NaN for the worst of all.
pub(crate) fn worse(one: f64, other: f64) -> f64 {
    if one.is_nan() || one > other { one } else { other }
}

pub(crate) fn mean(values: impl ExactSizeIterator<Item = f64>) -> f64 {
    let count = values.len() as f64;
    values.sum::<f64>() / count
}
