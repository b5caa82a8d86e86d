//! Points that a job is given.

use std::path::{Path, PathBuf};

use formats::{PointFile, PointReader, PointSet, Projection};

use super::files::{self, READS_FILES};
use crate::error::{Error, about};
use crate::host::{Host, Spelling};
use crate::value::Table;

/// Points, or the rows of a curve.
#[derive(Clone, Debug)]
pub enum Points {
    /// A file of any format, or standard input if it is `-`.
    File(PathBuf),
    /// What a file would hold.
    Text(String),
    /// A data frame, as CSV whose first row is its header.
    Frame(String),
    /// A row for each point.
    Rows(Table),
}

/// The options `columns` and `set`, which say what to take of every input of points.
#[derive(Clone, Debug, Default)]
pub struct Part {
    /// The columns that are the coordinates, each by its name or else by its number from 1.
    pub columns: Vec<String>,
    /// The set or frame, from 1.
    pub set: Option<usize>,
}

impl Part {
    /// Refuses it in a job that reads no points. `inputs` are the options that would give some.
    pub(crate) fn check_is_empty(&self, inputs: &str, spelling: Spelling) -> Result<(), Error> {
        let option = match self {
            Self { set: Some(_), .. } => "set",
            Self { columns, .. } if !columns.is_empty() => "columns",
            _ => return Ok(()),
        };
        Err(Error::Refused(format!(
            "{} chooses among points that are read, so it needs {inputs}",
            spelling.of(option)
        )))
    }

    /// A reader of this part. Without a `set`, it is `reader` that says whether it takes several.
    pub(crate) fn applied_to(&self, reader: PointReader) -> PointReader {
        let reader = reader.columns(&self.columns);
        match self.set {
            Some(number) => reader.set(number),
            None => reader,
        }
    }
}

/// The one set of an input.
#[derive(Default)]
pub(crate) struct OneSet {
    pub(crate) set: PointSet,
    pub(crate) projection: Option<Projection>,
}

impl Points {
    pub(crate) fn path(&self) -> Option<&Path> {
        match self {
            Self::File(path) => Some(path),
            _ => None,
        }
    }

    /// Reads them, and leaves it to the caller to show the notes.
    pub(crate) fn read_with(
        self,
        reader: &PointReader,
        host: &dyn Host,
    ) -> Result<PointFile, Error> {
        let read = match self {
            Self::Rows(Table { width, values }) => reader.from_rows(width, values),
            _ if !READS_FILES => return Err(files::left_out()),
            Self::File(path) => reader.clone().max_memory(host.available_memory()).read(&path),
            Self::Text(text) => reader.parse(text.as_bytes()),
            Self::Frame(csv) => reader.parse_frame(&csv),
        };
        read.map_err(|error| host.spelling().explain(&error))
    }

    /// Reads one set, and says what was taken.
    pub(crate) fn read_one(
        self,
        reader: PointReader,
        part: &Part,
        host: &dyn Host,
    ) -> Result<OneSet, Error> {
        let path = self.path().map(Path::to_owned);
        let PointFile { mut sets, projection, notes, .. } =
            self.read_with(&part.applied_to(reader), host)?;

        for note in notes {
            host.note(about(path.as_deref(), note));
        }
        Ok(OneSet { set: sets.swap_remove(0), projection })
    }

    /// The coordinates of one set, point after point.
    pub(crate) fn read(
        self,
        dimension: usize,
        part: &Part,
        host: &dyn Host,
    ) -> Result<Vec<f64>, Error> {
        Ok(self
            .read_one(PointReader::new().dimension(dimension), part, host)?
            .set
            .points
            .coordinates)
    }
}
