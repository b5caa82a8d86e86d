//! Where the bytes of a file go.

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use formats::Output;

use crate::error::Error;

/// Where the bytes of a file go.
#[derive(Clone, Copy, Debug)]
pub enum Destination<'a> {
    /// A file, which appears only when it is whole, or standard output if it is `-`.
    File(&'a Path),
    /// Memory, from which the job returns them.
    Memory,
}

impl Destination<'_> {
    pub(crate) fn failure(self, error: &io::Error) -> Error {
        match self {
            Self::File(path) => Error::writing(path, error),
            Self::Memory => Error::refused(error),
        }
    }

    pub(crate) fn open(self) -> io::Result<Bytes> {
        match self {
            Self::File(path) => Output::create(path).map(Bytes::File),
            Self::Memory => Ok(Bytes::Memory(Vec::new())),
        }
    }
}

/// A destination that is open.
pub(crate) enum Bytes {
    File(Output),
    Memory(Vec<u8>),
}

impl Bytes {
    /// Puts a file in its place, or returns what is in memory.
    pub(crate) fn finish(self) -> io::Result<Vec<u8>> {
        match self {
            Self::File(output) => output.finish().map(|()| Vec::new()),
            Self::Memory(bytes) => Ok(bytes),
        }
    }

    fn writer(&mut self) -> &mut dyn Write {
        match self {
            Self::File(output) => output,
            Self::Memory(bytes) => bytes,
        }
    }
}

impl Write for Bytes {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.writer().write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.writer().flush()
    }
}

/// A file that is opened before the work, so that a bad name is refused at once, and written after.
pub struct WholeFile<'a> {
    destination: Destination<'a>,
    output: Bytes,
}

impl<'a> WholeFile<'a> {
    /// Opens the file.
    ///
    /// # Errors
    ///
    /// If it cannot be written.
    pub fn create(path: &'a Path) -> Result<Self, Error> {
        let destination = Destination::File(path);
        let output = destination.open().map_err(|error| destination.failure(&error))?;
        Ok(Self { destination, output })
    }

    /// Fills the file and puts it in its place.
    ///
    /// # Errors
    ///
    /// If writing fails. Any file that it would have replaced is then kept.
    pub fn write(self, bytes: &[u8]) -> Result<(), Error> {
        let Self { destination, mut output } = self;
        let written = output.write_all(bytes).and_then(|()| output.finish());
        written.map(drop).map_err(|error| destination.failure(&error))
    }
}

/// Refuses an output that would replace one of the files that the job reads.
///
/// # Errors
///
/// If the output and an input are the same file, by whatever names.
pub fn spare_inputs<'a>(
    output: &Path,
    inputs: impl IntoIterator<Item = &'a PathBuf>,
) -> Result<(), Error> {
    let Some(replaced) = existing_file(output) else { return Ok(()) };

    if inputs.into_iter().any(|input| existing_file(input).as_ref() == Some(&replaced)) {
        let name = output.display();
        return Err(Error::Refused(format!(
            "{name} is an input, and would be lost; write to another file"
        )));
    }
    Ok(())
}

fn existing_file(path: &Path) -> Option<PathBuf> {
    if path == Path::new("-") {
        return None;
    }
    path.canonicalize().ok().filter(|real| real.is_file())
}
