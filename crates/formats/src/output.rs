//! Writing a file so that a failure leaves no part of it, and keeps the one it would replace.

use std::fs::{self, File, OpenOptions};
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, PoisonError};

use tempfile::NamedTempFile;

/// The temporary files that exist now.
static UNFINISHED: Mutex<Vec<PathBuf>> = Mutex::new(Vec::new());

/// How many symbolic links in a row are followed, as on Linux.
const MAX_LINKS: usize = 40;

fn unfinished() -> MutexGuard<'static, Vec<PathBuf>> {
    UNFINISHED.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Deletes every unfinished [`Output`]'s temporary file and calls `exit` before another can be
/// started. It is for a program that is ending on a signal, when no destructor will run.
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
    pub fn create(path: &Path) -> io::Result<Self> {
        if path == Path::new("-") {
            return Ok(Self(Destination::Standard));
        }
        // Opening what is there refuses a folder or a read-only file before any work is done.
        let permissions = match OpenOptions::new().append(true).open(path) {
            Ok(file)
                if !file.metadata()?.is_file()
                    || path.starts_with("/dev/fd")
                    || path == Path::new("/dev/stdout") =>
            {
                return Ok(Self(Destination::Stream(file)));
            }
            Ok(file) => Some(file.metadata()?.permissions()),
            Err(error) if error.kind() == io::ErrorKind::NotFound => None,
            Err(error) => return Err(error),
        };
        let mut path = path.to_owned();
        for _ in 0..MAX_LINKS {
            let Ok(target) = fs::read_link(&path) else { break };
            path = folder_of(&path).join(target);
        }
        fs::metadata(folder_of(&path))?;
        let mut paths = unfinished();
        let temporary = tempfile::Builder::new()
            .prefix(".chockfull-")
            .suffix(".part")
            .make_in(folder_of(&path), |name| File::create_new(name))?;
        if let Some(permissions) = permissions {
            temporary.as_file().set_permissions(permissions)?;
        }
        paths.push(temporary.path().to_owned());
        let listed = Listed(temporary.path().to_owned());
        Ok(Self(Destination::File { temporary, listed, path }))
    }

    /// Puts the file in its place.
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

fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|parent| !parent.as_os_str().is_empty()).unwrap_or(Path::new("."))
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
        if matches!(self.0, Destination::Standard) { io::stdout().flush() } else { Ok(()) }
    }
}
