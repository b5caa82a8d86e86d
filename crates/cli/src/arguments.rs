//! The kinds of argument that several commands take.

use std::io::{self, IsTerminal};
use std::path::{Path, PathBuf};
use std::str::FromStr;

use clap::Args;
use jobs::{Error, Medium, Number, Outline, Place, Spelling};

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
    pub(crate) fn place(&self, domain: Option<&PathBuf>) -> Place {
        Place {
            size: self.size.clone().map(|list| list.0),
            origin: self.origin.clone().map(|list| list.0),
            periodic: self.periodic,
            domain: domain.cloned().map(Outline::File),
        }
    }
}

#[derive(Args, Clone, Debug)]
pub(crate) struct OutputArguments {
    /// The file to write, whose extension picks the format [default: CSV on standard output]
    #[arg(short, long, value_name = "FILE", default_value = "-", hide_default_value = true)]
    pub(crate) output: PathBuf,

    /// csv, tsv, dat, npy, json, geojson, ply, xyz, PSA's txt, rps and eps, or the pictures svg and png
    #[arg(long, value_name = "F", value_parser = Medium::named)]
    format: Option<Medium>,
}

impl OutputArguments {
    pub(crate) fn medium(&self) -> Result<Medium, Error> {
        medium(self.format, &self.output)
    }
}

/// The format that was asked for, or else the one that the file's name says.
pub(crate) fn medium(asked: Option<Medium>, path: &Path) -> Result<Medium, Error> {
    let medium = match asked {
        Some(medium) => medium,
        None => Medium::for_file(path, Spelling::Flags)?,
    };

    if medium.is_binary() && path == Path::new("-") && io::stdout().is_terminal() {
        return Err(Error::refused(
            "this format is not text, so it cannot go to a terminal; give -o FILE",
        ));
    }
    Ok(medium)
}
