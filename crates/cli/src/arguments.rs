//! The kinds of argument that several commands take.

use std::io::{self, IsTerminal};
use std::path::{Path, PathBuf};
use std::str::FromStr;

use clap::Args;
use jobs::{
    Condition, Error, MapSource, Medium, Number, Outline, Paper, Part, Place, Spelling, Unit,
};

/// Numbers between commas.
#[derive(Clone, Debug)]
pub(crate) struct List(pub(crate) Vec<Number>);

impl FromStr for List {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        match text.split(',').map(str::parse).collect() {
            Ok(numbers) => Ok(Self(numbers)),
            Err(error) => Err(format!("{error}; put commas between numbers, as in 120,80")),
        }
    }
}

/// A whole number in a range, which may be typed as 1e9.
pub(crate) fn count<const LEAST: u64, const MOST: u64>(text: &str) -> Result<u64, String> {
    let is_whole = |x: &f64| x.fract() == 0.0 && (0.0..u64::MAX as f64).contains(x);
    let with_exponent = || text.parse().ok().filter(is_whole).map(|x| x as u64);

    match text.parse().ok().or_else(with_exponent) {
        Some(count) if (LEAST..=MOST).contains(&count) => Ok(count),
        _ => Err(format!("it must be a whole number from {LEAST} to {MOST}")),
    }
}

/// A box or a torus.
#[derive(Args, Clone, Debug)]
pub(crate) struct BoxArguments {
    /// The sides of the box
    #[arg(long, value_name = "W,H", allow_hyphen_values = true)]
    size: Option<List>,

    /// The lowest corner of the box [default: zero]
    #[arg(long, value_name = "X,Y", allow_hyphen_values = true, requires = "size")]
    origin: Option<List>,

    /// Join opposite sides of the box, so that the points tile
    #[arg(long)]
    periodic: bool,
}

impl BoxArguments {
    /// The box, or in its place the polygons of a file.
    pub(crate) fn place(&self, domain: Option<Outline>) -> Place {
        Place {
            size: self.size.clone().map(|list| list.0),
            origin: self.origin.clone().map(|list| list.0),
            periodic: self.periodic,
            domain,
        }
    }
}

/// What to take of the file that `--domain` names.
#[derive(Args, Clone, Debug)]
pub(crate) struct OutlineArguments {
    /// Take only the features with this property. Give it again for another value or another key
    #[arg(long = "where", value_name = "KEY=VALUE", requires = "domain")]
    conditions: Vec<Condition>,

    /// Mend invalid polygons even if 1% or more of the area is in doubt
    #[arg(long, requires = "domain")]
    repair: bool,
}

impl OutlineArguments {
    pub(crate) fn outline(&self, file: Option<&PathBuf>) -> Option<Outline> {
        let source = MapSource::File(file?.clone());
        Some(Outline { source, conditions: self.conditions.clone(), repair: self.repair })
    }
}

/// What to take of a file of points.
#[derive(Args, Clone, Debug)]
pub(crate) struct PartArguments {
    /// The columns of a file of points that are its coordinates, by their names or their numbers from 1
    #[arg(long, value_name = "A,B[,C]", value_delimiter = ',')]
    columns: Vec<String>,

    /// The set or frame to take of a file that has several, counted from 1
    #[arg(long, value_name = "K", allow_hyphen_values = true)]
    #[arg(value_parser = count::<1, { u32::MAX as u64 }>)]
    set: Option<u64>,
}

impl PartArguments {
    pub(crate) fn part(&self) -> Part {
        Part { columns: self.columns.clone(), set: self.set.map(|number| number as usize) }
    }
}

/// The physical size of a picture.
#[derive(Args, Clone, Debug)]
pub(crate) struct PaperArguments {
    /// For SVG: the unit that the points are in (mm, cm, in or px). They then fill a page of their own size
    #[arg(long, value_name = "UNIT")]
    unit: Option<Unit>,

    /// For SVG: the width of a page that the picture fills, as in 210mm
    #[arg(long, value_name = "LENGTH", allow_hyphen_values = true, conflicts_with = "unit")]
    width: Option<Paper>,
}

impl PaperArguments {
    pub(crate) fn paper(&self) -> Option<Paper> {
        self.width.or(self.unit.map(Paper::in_unit))
    }
}

#[derive(Args, Clone, Debug)]
pub(crate) struct OutputArguments {
    /// The file to write, whose extension picks the format [default: CSV on standard output]
    #[arg(short, long, value_name = "FILE", default_value = "-", hide_default_value = true)]
    pub(crate) output: PathBuf,

    /// csv, tsv, dat, npy, json, geojson, ply, xyz, LAMMPS's data file lmp, PSA's txt, rps and eps, or the pictures svg and png
    #[arg(long, value_name = "F", value_parser = Medium::named)]
    format: Option<Medium>,
}

impl OutputArguments {
    pub(crate) fn medium(&self, paper: Option<Paper>) -> Result<Medium, Error> {
        medium(self.format, &self.output, paper)
    }
}

/// The format that was asked for, or else the one that the file's name says.
pub(crate) fn medium(
    asked: Option<Medium>,
    path: &Path,
    paper: Option<Paper>,
) -> Result<Medium, Error> {
    let medium = match asked {
        Some(medium) => medium,
        None => Medium::for_file(path, Spelling::Flags)?,
    };

    if medium.is_binary() && path == Path::new("-") && io::stdout().is_terminal() {
        return Err(Error::refused(
            "this format is not text, so it cannot go to a terminal; give -o FILE",
        ));
    }
    medium.on(paper, Spelling::Flags)
}
