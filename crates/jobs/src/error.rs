//! How a job ends badly.

use std::fmt;
use std::io;
use std::path::Path;

/// Why a job was not done.
#[derive(Clone, Debug, PartialEq)]
pub enum Error {
    /// Bad arguments or input, or a file that cannot be written. The message names the cause.
    Refused(String),
    /// Whoever was reading the output has all that they want.
    ClosedPipe,
}

impl Error {
    /// A refusal with this message.
    pub fn refused(message: impl ToString) -> Self {
        Self::Refused(message.to_string())
    }

    /// A refusal of what is in a file.
    pub(crate) fn about(path: Option<&Path>, cause: impl fmt::Display) -> Self {
        match path {
            Some(path) => Self::Refused(format!("{}: {cause}", path.display())),
            None => Self::refused(cause),
        }
    }

    /// A failure to write to a file, or to standard output if that is `-`.
    pub fn writing(path: &Path, error: &io::Error) -> Self {
        let name =
            if path == Path::new("-") { Path::new("standard output") } else { path }.display();

        match error.kind() {
            io::ErrorKind::BrokenPipe => Self::ClosedPipe,
            io::ErrorKind::NotFound => {
                Self::Refused(format!("cannot write {name}: its folder does not exist"))
            }
            _ => Self::Refused(format!("cannot write {name}: {error}")),
        }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Refused(message) => f.write_str(message),
            Self::ClosedPipe => f.write_str("the output was closed"),
        }
    }
}

impl std::error::Error for Error {}

macro_rules! refusals {
    ($($error:ty),*) => {$(
        impl From<$error> for Error {
            fn from(error: $error) -> Self {
                Self::refused(error)
            }
        }
    )*};
}

refusals!(analysis::Error, formats::ReadError, formats::Unsupported, mps::Error, synth::Error);
