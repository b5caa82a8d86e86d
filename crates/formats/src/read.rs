//! Reading points from a file of any format.

use std::path::Path;

use crate::axes;
use crate::error::{ReadError, counted};
use crate::foreign;
use crate::format::Format;
use crate::geometry::wkt;
use crate::input::read_within;
use crate::json;
use crate::map::features::Map;
use crate::map::{self, shapefile};
use crate::npy;
use crate::particles::{data, dump, xyz};
use crate::ply;
use crate::points::{PointFile, Points};
use crate::psa;
use crate::reading::{Reading, Wanted, Which};
use crate::records;
use crate::table;
use crate::text;

/// Reads points as they are wanted, with all that their file says of them.
///
/// # Examples
///
/// ```
/// use chockfull_formats::PointReader;
///
/// let plots = b"x0,y0,x1,y1\n1,10,2,20\n3,30,4,40\n";
/// assert!(PointReader::new().parse(plots).is_err());
///
/// let file = PointReader::new().columns(["x1", "y1"]).parse(plots)?;
/// assert_eq!(file.sets[0].points.coordinates, [2.0, 20.0, 4.0, 40.0]);
///
/// let file = PointReader::new().dimension(2).parse(b"lat,lon,depth\n50,4,12\n")?;
/// assert_eq!(file.notes, [r#"took the columns "lon", "lat" as x, y, and passed over "depth""#]);
/// # Ok::<(), chockfull_formats::ReadError>(())
/// ```
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct PointReader {
    wanted: Wanted,
    format: Option<Format>,
    max_memory: Option<u64>,
}

impl PointReader {
    /// A reader of one set in any dimension, with no other columns.
    pub fn new() -> Self {
        Self::default()
    }

    /// The points must have this many coordinates, which also helps to tell an index from an axis.
    /// Further ones are dropped if they are constant, or if this is 2 and they are known to be z.
    pub fn dimension(mut self, dimension: usize) -> Self {
        self.wanted.dimension = Some(dimension);
        self
    }

    /// The columns that are the coordinates, each by its name or else by its number from 1.
    pub fn columns(mut self, columns: impl IntoIterator<Item = impl Into<String>>) -> Self {
        self.wanted.columns = columns.into_iter().map(Into::into).collect();
        self
    }

    /// Reads only the set or frame with this number, from 1.
    pub fn set(mut self, number: usize) -> Self {
        self.wanted.which = Which::Number(number);
        self
    }

    /// Reads every set or frame. Without this or [`set`](Self::set), a file with several is refused.
    pub fn all_sets(mut self) -> Self {
        self.wanted.which = Which::All;
        self
    }

    /// Whether to keep the other named columns.
    pub fn keep_columns(mut self, keep: bool) -> Self {
        self.wanted.keeps_columns = keep;
        self
    }

    /// The format of the bytes. The content decides, except that `.rps` must be named, and so must XYZ
    /// that looks like a table. By default a file's extension names it.
    pub fn format(mut self, format: Format) -> Self {
        self.format = Some(format);
        self
    }

    /// Refuses a file that would take more bytes than this to read. By default the allocator is the judge.
    pub fn max_memory(mut self, bytes: u64) -> Self {
        self.max_memory = Some(bytes);
        self
    }

    /// Reads a file, or standard input if `path` is `-`.
    ///
    /// # Errors
    ///
    /// If the file cannot be read, has 8 GiB or more, would not fit in memory, or is refused by [`parse`](Self::parse). The
    /// error names the file.
    pub fn read(&self, path: &Path) -> Result<PointFile, ReadError> {
        foreign::check_name(path)?;
        let format = self.format.or(Format::from_path(path));
        read_within(path, self.max_memory.unwrap_or(u64::MAX), |bytes| {
            self.run(|reading| read_any_format(bytes, format, Some(path), reading))
        })
    }

    /// Reads the bytes of a file.
    ///
    /// # Errors
    ///
    /// If they are in no format that can be read, are cut short or ambiguous, hold a coordinate that is
    /// not a finite number, or lack the wanted columns, set or dimension.
    pub fn parse(&self, bytes: &[u8]) -> Result<PointFile, ReadError> {
        self.run(|reading| read_any_format(bytes, self.format, None, reading))
    }

    /// Reads a data frame, given as CSV with commas, no comments, and a first row that is its header.
    ///
    /// # Errors
    ///
    /// Those of [`parse`](Self::parse).
    pub fn parse_frame(&self, csv: &str) -> Result<PointFile, ReadError> {
        self.run(|reading| table::points::read_frame(csv, reading))
    }

    /// Reads an array: rows of `width` numbers, one after another.
    ///
    /// # Errors
    ///
    /// If the numbers are not whole rows, and those of [`parse`](Self::parse).
    pub fn from_rows(&self, width: usize, rows: Vec<f64>) -> Result<PointFile, ReadError> {
        if !rows.len().is_multiple_of(width) {
            let numbers = counted(rows.len(), "number");
            return Err(ReadError::new(format!(
                "{numbers} cannot be points of {width} coordinates"
            )));
        }
        self.run(|reading| {
            if reading.meet_set() { axes::choice::add_array(reading, width, rows) } else { Ok(()) }
        })
    }

    fn run(
        &self,
        read: impl FnOnce(&mut Reading<'_>) -> Result<(), ReadError>,
    ) -> Result<PointFile, ReadError> {
        let mut reading = Reading::new(&self.wanted);
        read(&mut reading)?;
        reading.finish()
    }

    /// A reader for a caller who will see no notes.
    fn silent(format: Option<Format>, dimension: Option<usize>) -> Self {
        Self {
            wanted: Wanted { dimension, refuses_heights: true, ..Wanted::default() },
            format,
            max_memory: None,
        }
    }
}

/// Reads the points in a file, or in standard input if `path` is `-`. See [`parse_points`].
///
/// # Errors
///
/// If the file cannot be read, has 8 GiB or more, or is refused by [`parse_points`]. The error names
/// the file.
///
/// # Examples
///
/// ```
/// let folder = tempfile::tempdir()?;
/// let path = folder.path().join("trees.csv");
/// std::fs::write(&path, "species,x,y\noak,1.5,2\nash,4,0.5\n")?;
///
/// let points = chockfull_formats::read_points(&path, Some(2))?;
/// assert_eq!(points.coordinates, [1.5, 2.0, 4.0, 0.5]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn read_points(path: &Path, dimension: Option<usize>) -> Result<Points, ReadError> {
    PointReader::silent(None, dimension).read(path).map(only_points)
}

/// Reads one set of points. The content decides the format, except as [`PointReader::format`] says.
/// A [`PointReader`] can also choose columns and sets, drop heights, and say what it took.
///
/// If `dimension` is given, the result has it, and it helps to tell an index column from an axis.
///
/// # Errors
///
/// If the bytes are in no format that can be read, are cut short or
/// ambiguous, or hold a coordinate that is not a finite number. Also if the points have fewer
/// coordinates than `dimension`, or more that are not constant.
///
/// # Examples
///
/// ```
/// use chockfull_formats::parse_points;
///
/// let json = parse_points(b"[[0.5, 2], [3, 4]]", None, None)?;
/// assert_eq!(json.coordinates, [0.5, 2.0, 3.0, 4.0]);
///
/// // In the plane, the first of these three columns can only be an index.
/// let indexed = b"1,0.5,2\n2,3,4\n3,7,1\n";
/// assert_eq!(parse_points(indexed, None, None)?.dimension, 3);
/// assert_eq!(parse_points(indexed, None, Some(2))?.coordinates, [0.5, 2.0, 3.0, 4.0, 7.0, 1.0]);
/// # Ok::<(), chockfull_formats::ReadError>(())
/// ```
pub fn parse_points(
    bytes: &[u8],
    format: Option<Format>,
    dimension: Option<usize>,
) -> Result<Points, ReadError> {
    PointReader::silent(format, dimension).parse(bytes).map(only_points)
}

fn only_points(mut file: PointFile) -> Points {
    file.sets.swap_remove(0).points
}

/// Every known format is looked for before a table is tried.
fn read_any_format(
    bytes: &[u8],
    format: Option<Format>,
    path: Option<&Path>,
    reading: &mut Reading<'_>,
) -> Result<(), ReadError> {
    if bytes.starts_with(npy::MAGIC) {
        return npy::read(bytes, reading);
    }
    if format == Some(Format::Npy) {
        let cause = "this is not a .npy file, or is cut short: it does not start as one does";
        return Err(ReadError::new(cause));
    }
    if format == Some(Format::Rps) {
        return add_psa(psa::parse_rps(bytes)?, reading);
    }
    if ply::body::is_at_start_of(bytes) {
        return ply::points::read(bytes, reading);
    }
    if shapefile::is_at_start_of(bytes) {
        return map::points::add(shapefile::parse(bytes, path)?, reading);
    }

    let text = text::decode(bytes)?;
    read_text(&text, format, reading)?;

    let mut columns = reading.file.sets.iter().flat_map(|set| &set.columns);
    if columns.any(|column| !column.is_ascii()) && text::is_legacy(bytes) {
        reading.note("its text is not UTF-8, and was read as Windows-1252; if names look wrong, save it as UTF-8");
    }
    Ok(())
}

fn read_text(
    text: &str,
    format: Option<Format>,
    reading: &mut Reading<'_>,
) -> Result<(), ReadError> {
    if text.trim_start().starts_with("%!") {
        return add_psa(psa::parse_eps(text)?, reading);
    }
    if json::document::is_at_start_of(text) {
        return records::read(text, reading);
    }
    if ply::body::is_at_start_of(text.as_bytes()) {
        return ply::points::read(text.as_bytes(), reading);
    }
    if dump::is_at_start_of(text) {
        return dump::read(text, reading);
    }
    if data::is_at_start_of(text) {
        return data::read(text, reading);
    }
    if xyz::is_at_start_of(text, format == Some(Format::Xyz)) {
        return xyz::read(text, reading);
    }

    if wkt::is_at_start_of(text) {
        // A row of a table may start with its geometry.
        match Map::of_wkt(text) {
            Ok(map) => return map::points::add(map, reading),
            Err(error) if !table::shapes::has_other_columns(text) => return Err(error),
            Err(_) => {}
        }
    }
    table::points::read(text, reading)
}

fn add_psa(points: Points, reading: &mut Reading<'_>) -> Result<(), ReadError> {
    if reading.meet_set() {
        axes::choice::add_array(reading, 2, points.coordinates)
    } else {
        Ok(())
    }
}
