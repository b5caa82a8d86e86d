//! How a command ends badly.

use std::io;
use std::path::Path;
use std::process::ExitCode;

use crate::console;

#[derive(Debug)]
pub(crate) enum Failure {
    /// Bad arguments or input, or a file that cannot be written.
    Refused(String),
    /// The points did not pass. The report has said why.
    CheckFailed,
    /// Whoever was reading has all that they want.
    ClosedPipe,
}

impl Failure {
    pub(crate) fn refused(message: impl ToString) -> Self {
        Self::Refused(message.to_string())
    }

    pub(crate) fn writing(path: &Path, error: &io::Error) -> Self {
        let name = if path == Path::new("-") {
            "standard output".into()
        } else {
            path.display().to_string()
        };
        match error.kind() {
            io::ErrorKind::BrokenPipe => Self::ClosedPipe,
            io::ErrorKind::NotFound => {
                Self::Refused(format!("cannot write {name}: its folder does not exist"))
            }
            _ => Self::Refused(format!("cannot write {name}: {error}")),
        }
    }

    pub(crate) fn report(self) -> ExitCode {
        match self {
            Self::Refused(message) => {
                console::tell(format_args!("error: {message}"));
                ExitCode::from(2)
            }
            Self::CheckFailed => ExitCode::from(1),
            Self::ClosedPipe => ExitCode::SUCCESS,
        }
    }
}

impl From<mps::Error> for Failure {
    fn from(error: mps::Error) -> Self {
        match error {
            mps::Error::TooManyPoints { .. } => Self::Refused(format!("{error} with --max-points")),
            _ => Self::refused(error),
        }
    }
}

macro_rules! refusals {
    ($($error:ty),*) => {$(
        impl From<$error> for Failure {
            fn from(error: $error) -> Self {
                Self::refused(error)
            }
        }
    )*};
}

refusals!(analysis::Error, formats::ReadError, formats::Unsupported, synth::Error);
