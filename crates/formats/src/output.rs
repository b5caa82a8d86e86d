//! Writing a file so that a failure leaves no part of it, and keeps the one it would replace.

use std::fs::{self, File, OpenOptions, Permissions};
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, PoisonError};

use tempfile::NamedTempFile;

/// The temporary files that exist.
static UNFINISHED: Mutex<Vec<PathBuf>> = Mutex::new(Vec::new());

/// How many symbolic links in a row are followed, as on Linux.
const MAX_LINKS: usize = 40;

fn unfinished() -> MutexGuard<'static, Vec<PathBuf>> {
    UNFINISHED.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Deletes every unfinished [`Output`]'s temporary file and calls `exit` before another can be
/// started. It is for a program that is ending on a signal, when no destructor will run.
///
/// # Examples
///
/// ```
/// use chockfull_formats::{Output, discard_unfinished};
///
/// let folder = tempfile::tempdir()?;
/// let _output = Output::create(&folder.path().join("points.csv"))?;
/// assert_eq!(folder.path().read_dir()?.count(), 1);
///
/// // A program would call `std::process::exit` here.
/// discard_unfinished(|| {});
/// assert_eq!(folder.path().read_dir()?.count(), 0);
/// # Ok::<(), std::io::Error>(())
/// ```
pub fn discard_unfinished(exit: impl FnOnce()) {
    let mut paths = unfinished();
    for path in paths.drain(..) {
        // The program is ending, and has no better thing to do with a file that will not go.
        let _ = fs::remove_file(path);
    }
    exit();
}

/// Where bytes go. A file is written under a temporary name beside its own until
/// [`finish`](Self::finish); dropping the `Output` deletes it.
///
/// # Examples
///
/// ```
/// use std::io::Write;
///
/// let folder = tempfile::tempdir()?;
/// let path = folder.path().join("points.csv");
///
/// let mut output = chockfull_formats::Output::create(&path)?;
/// output.write_all(b"x,y\n")?;
/// assert!(!path.exists());
///
/// output.finish()?;
/// assert_eq!(std::fs::read(&path)?, b"x,y\n");
/// # Ok::<(), std::io::Error>(())
/// ```
#[derive(Debug)]
pub struct Output(Destination);

#[derive(Debug)]
enum Destination {
    Standard,
    /// A device or a pipe, which cannot be replaced.
    Stream(File),
    File {
        temporary: NamedTempFile,
        listed: Listed,
        path: PathBuf,
    },
}

/// An entry in [`UNFINISHED`], which is removed when this is dropped.
#[derive(Debug)]
struct Listed(PathBuf);

impl Drop for Listed {
    fn drop(&mut self) {
        unfinished().retain(|path| *path != self.0);
    }
}

impl Output {
    /// Starts the file at `path`, or standard output if that is `-`. A link is followed, and a file
    /// that is replaced keeps its permissions.
    ///
    /// # Errors
    ///
    /// If `path` is a folder or a file that may not be written, if its folder does not exist, or if
    /// no temporary file can be made there.
    pub fn create(path: &Path) -> io::Result<Self> {
        if path == Path::new("-") {
            return Ok(Self(Destination::Standard));
        }

        // Opening what is there refuses a folder or a read-only file before any work is done.
        let existing = match OpenOptions::new().append(true).open(path) {
            Ok(file) => file,
            Err(error) if error.kind() == io::ErrorKind::NotFound => {
                return Self::temporary_for(path, None);
            }
            Err(error) => return Err(error),
        };

        let metadata = existing.metadata()?;
        if !metadata.is_file() {
            return Ok(Self(Destination::Stream(existing)));
        }
        if names_descriptor(path) {
            return Ok(Self(Destination::Stream(standard_stream(&metadata).unwrap_or(existing))));
        }
        drop(existing);
        Self::temporary_for(path, Some(metadata.permissions()))
    }

    /// Starts the temporary file that will become `path`.
    fn temporary_for(path: &Path, permissions: Option<Permissions>) -> io::Result<Self> {
        let path = chain_of_links(path).last().expect("a chain starts with its path");
        let folder = folder_of(&path);
        // A missing folder is reported here, where the error does not name a temporary file.
        fs::metadata(folder)?;

        // The lock is held from before the file exists, so that `discard_unfinished` cannot miss it.
        let mut paths = unfinished();
        let temporary = tempfile::Builder::new()
            .prefix(".chockfull-")
            .suffix(".part")
            .make_in(folder, |name| File::create_new(name))?;
        if let Some(permissions) = permissions {
            temporary.as_file().set_permissions(permissions)?;
        }

        paths.push(temporary.path().to_owned());
        let listed = Listed(temporary.path().to_owned());
        Ok(Self(Destination::File { temporary, listed, path }))
    }

    /// Puts the file in its place.
    ///
    /// # Errors
    ///
    /// If standard output cannot be flushed, or the temporary file cannot be renamed.
    pub fn finish(mut self) -> io::Result<()> {
        self.flush()?;

        if let Destination::File { temporary, listed, path } = self.0 {
            temporary.persist(path)?;
            drop(listed);
        }
        Ok(())
    }

    /// The file, if it is one that can be rewound.
    pub(crate) fn file(&self) -> Option<&File> {
        match &self.0 {
            Destination::File { temporary, .. } => Some(temporary.as_file()),
            _ => None,
        }
    }

    /// A nameless file, on the same disk if there is one.
    pub(crate) fn scratch_file(&self) -> io::Result<File> {
        match &self.0 {
            Destination::File { path, .. } => tempfile::tempfile_in(folder_of(path)),
            _ => tempfile::tempfile(),
        }
    }
}

/// Whether a path stands for something that is open already, and so must be written in place.
fn names_descriptor(path: &Path) -> bool {
    chain_of_links(path).any(|step| {
        let folder = fs::canonicalize(folder_of(&step)).unwrap_or_default();
        folder == Path::new("/dev/fd") || (folder.starts_with("/proc") && folder.ends_with("fd"))
    })
}

/// Standard output or error, if that is the file. Opened anew, it would have a position of its own, and
/// messages would be written over the points.
#[cfg(unix)]
fn standard_stream(file: &fs::Metadata) -> Option<File> {
    use std::os::fd::AsFd;
    use std::os::unix::fs::MetadataExt;

    let is_the_file = |stream: &File| {
        stream.metadata().is_ok_and(|own| (own.dev(), own.ino()) == (file.dev(), file.ino()))
    };
    let streams =
        [io::stdout().as_fd().try_clone_to_owned(), io::stderr().as_fd().try_clone_to_owned()];
    streams.into_iter().flatten().map(File::from).find(is_the_file)
}

#[cfg(not(unix))]
fn standard_stream(_: &fs::Metadata) -> Option<File> {
    None
}

/// A path, and each that its symbolic links lead to, whether or not a file is at the end.
fn chain_of_links(path: &Path) -> impl Iterator<Item = PathBuf> {
    let next = |step: &PathBuf| Some(folder_of(step).join(fs::read_link(step).ok()?));
    std::iter::successors(Some(path.to_owned()), next).take(MAX_LINKS + 1)
}

fn folder_of(path: &Path) -> &Path {
    match path.parent() {
        Some(parent) if !parent.as_os_str().is_empty() => parent,
        _ => Path::new("."),
    }
}

impl Write for Output {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        match &mut self.0 {
            Destination::Standard => io::stdout().write(bytes),
            Destination::Stream(file) => file.write(bytes),
            Destination::File { temporary, .. } => temporary.as_file_mut().write(bytes),
        }
    }

    fn flush(&mut self) -> io::Result<()> {
        match self.0 {
            Destination::Standard => io::stdout().flush(),
            Destination::Stream(_) | Destination::File { .. } => Ok(()),
        }
    }
}
