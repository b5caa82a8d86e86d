//! The size of a run, its folder, and what it keeps so that it can resume.

use std::cell::RefCell;
use std::collections::HashSet;
use std::fs;
use std::io::Write;
use std::path::PathBuf;
use std::process::Command;

pub(crate) type Result<T> = std::result::Result<T, Box<dyn std::error::Error + Send + Sync>>;

pub(crate) struct Lab {
    pub(crate) quick: bool,
    pub(crate) commit: String,
    folder: PathBuf,
    /// Whether only what this run has made may be used again.
    fresh: bool,
    made: RefCell<HashSet<String>>,
}

impl Lab {
    pub(crate) fn open(folder: PathBuf, quick: bool, fresh: bool) -> Result<Self> {
        for part in ["data", "figures", ".resume"] {
            fs::create_dir_all(folder.join(part))
                .map_err(|error| format!("cannot make {}: {error}", folder.display()))?;
        }
        let git = Command::new("git")
            .args(["describe", "--always", "--dirty"])
            .current_dir(env!("CARGO_MANIFEST_DIR"))
            .output();
        let commit = git
            .ok()
            .filter(|output| output.status.success())
            .and_then(|output| String::from_utf8(output.stdout).ok());
        Ok(Self {
            quick,
            commit: commit.map_or("unknown".into(), |commit| commit.trim().into()),
            folder,
            fresh,
            made: RefCell::default(),
        })
    }

    /// The paper's size, or a small one for a quick run.
    pub(crate) fn size<T>(&self, full: T, quick: T) -> T {
        if self.quick { quick } else { full }
    }

    /// Writes a file whole or not at all.
    pub(crate) fn write(&self, name: &str, bytes: &[u8]) -> Result<PathBuf> {
        let path = self.folder.join(name);
        let written = formats::Output::create(&path)
            .and_then(|mut output| output.write_all(bytes).and_then(|()| output.finish()));
        written.map_err(|error| format!("cannot write {}: {error}", path.display()))?;
        Ok(path)
    }

    /// Results are only used again by a run of the same code, sizes and machine.
    fn stamp(&self) -> String {
        format!(
            "{} {} {} {}\n",
            self.commit,
            self.quick,
            cfg!(feature = "mpfr"),
            measure::hardware()
        )
    }

    pub(crate) fn recall(&self, name: &str) -> Option<String> {
        Some(
            fs::read_to_string(self.folder.join(".resume").join(name))
                .ok()?
                .strip_prefix(&self.stamp())?
                .into(),
        )
    }

    /// What an earlier call with this name made, or else what `make` does.
    pub(crate) fn remembered(
        &self,
        name: &str,
        make: impl FnOnce() -> Result<String>,
    ) -> Result<String> {
        if let Some(text) =
            self.recall(name).filter(|_| !self.fresh || self.made.borrow().contains(name))
        {
            return Ok(text);
        }
        let text = make()?;
        self.write(&format!(".resume/{name}"), (self.stamp() + &text).as_bytes())?;
        self.made.borrow_mut().insert(name.into());
        Ok(text)
    }

    /// The same for rows of numbers that several items use.
    pub(crate) fn measured(
        &self,
        name: &str,
        measure: impl FnOnce() -> Result<Vec<Vec<f64>>>,
    ) -> Result<Vec<Vec<f64>>> {
        let line =
            |row: &Vec<f64>| row.iter().map(f64::to_string).collect::<Vec<_>>().join(" ") + "\n";
        let text = self.remembered(name, || Ok(measure()?.iter().map(line).collect()))?;
        Ok(text
            .lines()
            .map(|line| line.split(' ').map(str::parse).collect())
            .collect::<std::result::Result<_, _>>()?)
    }
}

/// Runs work on one thread, and shows that something is happening.
pub(crate) fn on_one_thread<T: Send>(work: impl FnOnce() -> T + Send) -> Result<T> {
    eprint!(".");
    Ok(rayon::ThreadPoolBuilder::new().num_threads(1).build()?.install(work))
}

/// The slope of the least-squares line through points on logarithmic axes.
pub(crate) fn slope(points: &[[f64; 2]]) -> f64 {
    let mean = |term: &dyn Fn(f64, f64) -> f64| {
        points.iter().map(|[x, y]| term(x.ln(), y.ln())).sum::<f64>() / points.len() as f64
    };
    let (x, y) = (mean(&|x, _| x), mean(&|_, y| y));
    mean(&|a, b| (a - x) * (b - y)) / mean(&|a, _| (a - x) * (a - x))
}
