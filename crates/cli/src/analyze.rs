//! `chockfull analyze`.

use std::path::{Path, PathBuf};

use analysis::{Curve, Ensemble, Frame, Report};
use clap::Args;
use formats::Points;
use plot::{Kind, Sheet};
use serde_json::json;

use crate::arguments::BoxArguments;
use crate::console::{self, Console};
use crate::destination::{WholeFile, spare_inputs};
use crate::failure::Failure;
use crate::{extent, machine};

/// About the most memory that the analysis takes for each point of the largest set.
const BYTES_PER_POINT: f64 = 700.0;

#[derive(Args, Debug)]
#[command(
    after_help = "With no --size the domain is the unit torus. With --size it is a box, unless --periodic is given."
)]
pub(crate) struct Analyze {
    /// One point set, or many to average over; - is standard input
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,

    #[command(flatten)]
    bounds: BoxArguments,

    /// Print the figures as JSON
    #[arg(long)]
    json: bool,

    /// Write the curves as CSV files into this folder
    #[arg(long, value_name = "DIR")]
    curves: Option<PathBuf>,

    /// Draw the report, as .png or .svg
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
}

/// Reads sets in the plane, which must lie in the box or else in the unit torus. With `may_guess`,
/// sets that are outside the unit torus and have no box get the smallest one round them.
pub(crate) fn read_ensemble(
    files: &[PathBuf],
    bounds: &BoxArguments,
    may_guess: bool,
) -> Result<(Ensemble, Vec<Points>), Failure> {
    let mut frame = bounds.frame().unwrap_or(Frame::new([1.0, 1.0]).periodic(true));
    Ensemble::new::<&[f64]>(&[], &frame)?;
    let sets: Vec<Points> =
        files.iter().map(|file| formats::read_points(file, Some(2))).collect::<Result<_, _>>()?;
    let coordinates: Vec<&[f64]> = sets.iter().map(|set| &set.coordinates[..]).collect();
    if may_guess
        && bounds.size.is_none()
        && !coordinates.concat().iter().all(|x| (0.0..=1.0).contains(x))
    {
        let (low, size) = extent::of(&coordinates.concat(), 2);
        console::warn(format_args!(
            "taking the example to fill the box of size {size:?} at {low:?}; --size and --origin give another"
        ));
        frame = Frame::new(size).origin(low).periodic(bounds.periodic);
    }
    let ensemble = Ensemble::new(&coordinates, &frame).map_err(|error| match error {
        analysis::Error::Outside { set, point } => Failure::Refused(format!(
            "{}: point {} {:?} is outside {}; {}, and --periodic if it wraps round",
            files[set].display(),
            point + 1,
            &coordinates[set][2 * point..][..2],
            if bounds.size.is_some() { "the box" } else { "the unit square" },
            extent::advice(&coordinates.concat())
        )),
        other => other.into(),
    })?;
    Ok((ensemble, sets))
}

impl Analyze {
    pub(crate) fn run(&self, console: Console) -> Result<(), Failure> {
        self.output.iter().try_for_each(|output| spare_inputs(output, &self.files))?;
        let picture = self.output.as_deref().map(open_picture).transpose()?;
        let (report, sets) = console.with_spinner("analysing", || {
            let (ensemble, sets) = read_ensemble(&self.files, &self.bounds, false)?;
            let bytes = BYTES_PER_POINT * sets.iter().map(Points::len).max().unwrap_or(0) as f64;
            if bytes > machine::available_memory() as f64 {
                let need = bytes / 1e9;
                return Err(Failure::Refused(format!(
                    "this would need about {need:.1} GB of memory; analyse a part of the points"
                )));
            }
            Ok((ensemble.report()?, sets))
        })?;
        for (file, _) in self.files.iter().zip(&sets).filter(|(_, set)| set.len() < 2) {
            console::warn(format_args!(
                "{} has fewer than two points, so it has no measures",
                file.display()
            ));
        }
        if let Some(folder) = &self.curves {
            write_curves(folder, &report, &self.files)?;
        }
        if let Some((kind, file)) = picture {
            let (low, size) = self
                .bounds
                .extent()
                .map_or(([0.0; 2], [1.0; 2]), |(low, size)| ([low[0], low[1]], [size[0], size[1]]));
            let sheet =
                Sheet::new(&self.title(), &report, sets[0].coordinates.as_chunks().0, low, size);
            file.write(&sheet.encode(kind).map_err(Failure::refused)?)?;
        }
        console::print(if self.json { as_json(&report) } else { as_text(&report) })
    }

    fn title(&self) -> String {
        let first = self.files[0].file_name().unwrap_or_default().to_string_lossy();
        if self.files.len() == 1 {
            first.into()
        } else {
            format!("{first} and {} more", self.files.len() - 1)
        }
    }
}

fn open_picture(path: &Path) -> Result<(Kind, WholeFile<'_>), Failure> {
    let kind = path.extension().and_then(|extension| Kind::from_name(extension.to_str()?));
    let kind = kind.ok_or_else(|| {
        Failure::Refused(format!("the report {} must end in .png or .svg", path.display()))
    })?;
    Ok((kind, WholeFile::create(path)?))
}

fn as_json(report: &Report) -> String {
    let mut object = json!({ "sets": report.sets, "count": report.count });
    report.figures.iter().for_each(|figure| object[figure.key] = json!(figure.value));
    format!("{object:#}")
}

fn as_text(report: &Report) -> String {
    let shown = |value: f64| {
        if value == 0.0 || value >= 1e-3 { format!("{value:.5}") } else { format!("{value:.4e}") }
    };
    let figures = report.figures.iter().map(|figure| {
        format!("{:28} {}\n", figure.label, figure.value.map_or("none".into(), shown))
    });
    let (sets, count, figures) =
        (report.sets, (report.count * 100.0).round() / 100.0, figures.collect::<String>());
    format!(
        "{:28} {sets}\n{:28} {count}\n{figures}Distances are in hexagonal spacings, and frequencies in units of √N.",
        "sets", "points in a set"
    )
}

fn write_curves(folder: &Path, report: &Report, inputs: &[PathBuf]) -> Result<(), Failure> {
    std::fs::create_dir_all(folder).map_err(|error| Failure::writing(folder, &error))?;
    let curve = |header: &str, curve: &Curve| formats::table_csv(header, curve.points());
    let field = |header: &str, field: &analysis::Field| {
        formats::table_csv(
            header,
            field
                .points()
                .filter(|(_, value)| value.is_finite())
                .map(|([x, y], value)| [x, y, value]),
        )
    };
    let files = [
        ("radial_power.csv", curve("frequency,power", &report.spectrum.radial_power)),
        ("anisotropy.csv", curve("frequency,anisotropy_db", &report.spectrum.anisotropy)),
        ("radial_distribution.csv", curve("distance,density", &report.radial_distribution)),
        (
            "differential_distribution.csv",
            field("dx,dy,density", &report.differential_distribution),
        ),
        ("power_spectrum.csv", field("fx,fy,power", &report.spectrum.power)),
    ];
    files.iter().try_for_each(|(name, _)| spare_inputs(&folder.join(name), inputs))?;
    files
        .iter()
        .try_for_each(|(name, text)| WholeFile::create(&folder.join(name))?.write(text.as_bytes()))
}
