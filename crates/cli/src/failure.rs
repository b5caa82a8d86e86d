//! How a command ends badly.

#[derive(Debug)]
pub(crate) enum Failure {
    /// The job was not done.
    Job(jobs::Error),
    /// The points did not pass. The report has said why.
    CheckFailed,
}

impl From<jobs::Error> for Failure {
    fn from(error: jobs::Error) -> Self {
        Self::Job(error)
    }
}
