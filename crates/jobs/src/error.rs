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
        Self::Refused(about(path, cause))
    }

    /// The same refusal, as one of what is in a file.
    pub(crate) fn in_file(self, path: Option<&Path>) -> Self {
        Self::about(path, self)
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

/// A message about an input, with its name if it is a file.
pub(crate) fn about(path: Option<&Path>, message: impl fmt::Display) -> String {
    match path {
        Some(path) if path == Path::new("-") => format!("standard input: {message}"),
        Some(path) => format!("{}: {message}", path.display()),
        None => message.to_string(),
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
