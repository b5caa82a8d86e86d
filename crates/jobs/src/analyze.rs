//! Measuring point sets in the plane.

use std::fmt;

use analysis::{Curve, Field};

use crate::error::Error;
use crate::host::Host;
use crate::input::extent::Extent;
use crate::input::place::Place;
use crate::input::points::{Part, Points};
use crate::input::sets::{Set, Sets, WithoutBox};
use crate::memory;
use crate::output::medium::Picture;
use crate::output::pictures;
use crate::value::{Record, Table, Value};

/// About the most memory that the analysis takes for each point of the largest set.
const BYTES_PER_POINT: f64 = 700.0;

/// The same for the curves and the picture of any report.
const BYTES_OF_A_REPORT: f64 = 3e7;

/// What to measure.
#[derive(Clone, Debug)]
pub struct Request {
    /// One point set, or many to average over.
    pub sets: Vec<Points>,
    /// What to take of them. Of a file with several sets, all are taken by default.
    pub part: Part,
    /// The box that they lie in. The default is the unit torus.
    pub place: Place,
}

/// What was measured. As text it is a table of the figures.
pub struct Report {
    measures: analysis::Report,
    sets: Vec<Set>,
    extent: Extent,
}

/// One of a report's curves or fields.
#[derive(Clone, Debug, PartialEq)]
pub struct NamedTable {
    /// Its key, which is also the stem of its file.
    pub name: &'static str,
    /// The names of its columns, between commas.
    pub header: &'static str,
    /// Its rows.
    pub table: Table,
}

/// Measures the sets. It warns of any that is too small to have measures.
///
/// ```
/// use chockfull_jobs::analyze::{Request, run};
/// use chockfull_jobs::{Part, Place, Points, Recorder, Spelling, Table};
///
/// let set = Points::Rows(Table { width: 2, values: vec![0.1, 0.2, 0.6, 0.7, 0.3, 0.9] });
/// let request = Request { sets: vec![set], part: Part::default(), place: Place::default() };
/// let report = run(request, &Recorder::new(Spelling::Keywords))?;
/// assert_eq!(report.tables()[0].name, "radial_power");
/// # Ok::<(), chockfull_jobs::Error>(())
/// ```
///
/// # Errors
///
/// If a set cannot be read, has a point outside the box, or is too large for the host's memory.
pub fn run(request: Request, host: &dyn Host) -> Result<Report, Error> {
    let Sets { sets, extent, ensemble } =
        Sets::read(request.sets, &request.part, &request.place, WithoutBox::Refuse, host)?;

    let bytes = BYTES_PER_POINT * sets.iter().map(Set::len).max().unwrap_or(0) as f64;
    memory::check(BYTES_OF_A_REPORT + bytes, host, "analyse a part of the points")?;
    let measures = ensemble.report()?;

    for (position, set) in sets.iter().enumerate().filter(|(_, set)| set.len() < 2) {
        host.warn(format!(
            "{} has fewer than two points, so it has no measures",
            set.name(position)
        ));
    }
    Ok(Report { measures, sets, extent })
}

impl Report {
    /// The single numbers, by their keys.
    pub fn figures(&self) -> Record {
        let analysis::Report { sets, count, figures, .. } = &self.measures;

        let mut record = vec![("sets", Value::Whole(*sets)), ("count", Value::Number(*count))];
        record.extend(figures.iter().map(|figure| (figure.key, Value::optional(figure.value))));
        record
    }

    /// The curves and the fields.
    pub fn tables(&self) -> Vec<NamedTable> {
        let analysis::Report { spectrum, radial_distribution, differential_distribution, .. } =
            &self.measures;
        vec![
            curve("radial_power", "frequency,power", &spectrum.radial_power),
            curve("anisotropy", "frequency,anisotropy_db", &spectrum.anisotropy),
            curve("radial_distribution", "distance,density", radial_distribution),
            field("differential_distribution", "dx,dy,density", differential_distribution),
            field("power_spectrum", "fx,fy,power", &spectrum.power),
        ]
    }

    /// The file of a sheet that shows it all.
    ///
    /// # Errors
    ///
    /// If this build draws no pictures.
    pub fn sheet(&self, picture: Picture) -> Result<Vec<u8>, Error> {
        let example = self.sets.first().map_or(&[][..], |set| set.coordinates.as_chunks().0);
        pictures::sheet(picture, &self.title(), &self.measures, example, &self.extent)
    }

    fn title(&self) -> String {
        let first = match self.sets.first().and_then(|set| set.file.as_deref()) {
            Some(file) => file.file_name().unwrap_or_default().to_string_lossy(),
            None => "set 1".into(),
        };
        match self.sets.len() {
            0 | 1 => first.into(),
            count => format!("{first} and {} more", count - 1),
        }
    }
}

impl fmt::Display for Report {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let analysis::Report { sets, count, figures, .. } = &self.measures;
        writeln!(f, "{:28} {sets}", "sets")?;
        writeln!(f, "{:28} {}", "points in a set", (count * 100.0).round() / 100.0)?;

        for figure in figures {
            write!(f, "{:28} ", figure.label)?;
            match figure.value {
                Some(value) if value == 0.0 || value >= 1e-3 => writeln!(f, "{value:.5}")?,
                Some(value) => writeln!(f, "{value:.4e}")?,
                None => writeln!(f, "none")?,
            }
        }
        write!(f, "Distances are in hexagonal spacings, and frequencies in units of √N.")
    }
}

impl NamedTable {
    /// The table as CSV, under its header.
    pub fn to_csv(&self) -> String {
        let Table { width, values } = &self.table;
        match width {
            2 => formats::table_csv(self.header, values.as_chunks::<2>().0.iter().copied()),
            _ => formats::table_csv(self.header, values.as_chunks::<3>().0.iter().copied()),
        }
    }
}

fn curve(name: &'static str, header: &'static str, curve: &Curve) -> NamedTable {
    NamedTable {
        name,
        header,
        table: Table { width: 2, values: curve.points().flatten().collect() },
    }
}

fn field(name: &'static str, header: &'static str, field: &Field) -> NamedTable {
    let pixels = field.points().filter(|(_, value)| value.is_finite());
    let values = pixels.flat_map(|([x, y], value)| [x, y, value]).collect();
    NamedTable { name, header, table: Table { width: 3, values } }
}
