//! `chockfull verify`.

use std::path::PathBuf;

use clap::Args;
use jobs::verify::Request;
use jobs::{Mesh, Number, Points};

use crate::arguments::{BoxArguments, OutlineArguments, PartArguments};
use crate::console::{self, Console};
use crate::failure::Failure;
use crate::varying::VaryingArguments;

#[derive(Args, Debug)]
pub(crate) struct Options {
    /// The points, or - for standard input
    file: PathBuf,

    /// Those of the points that were given to `sample --keep`. They may be outside, and close to each other
    #[arg(long, value_name = "FILE")]
    keep: Option<PathBuf>,

    #[command(flatten)]
    part: PartArguments,

    /// The least distance between two points, and the most from any place to a point
    #[arg(long, value_name = "R", allow_hyphen_values = true)]
    #[arg(required_unless_present_any = ["radius_map", "image"])]
    radius: Option<Number>,

    #[command(flatten)]
    bounds: BoxArguments,

    /// The polygons of a map (GeoJSON, TopoJSON, WKT or a Shapefile), in place of a box
    #[arg(long, value_name = "FILE", conflicts_with_all = ["size", "periodic"])]
    domain: Option<PathBuf>,

    #[command(flatten)]
    outline: OutlineArguments,

    /// The surface of a mesh (OBJ, PLY, STL, OFF, glTF or GLB), in place of a box
    #[arg(long, value_name = "FILE")]
    mesh: Option<PathBuf>,

    /// Print the result as JSON
    #[arg(long)]
    json: bool,

    #[command(flatten)]
    varying: VaryingArguments,
}

pub(crate) fn run(options: &Options, console: &Console) -> Result<(), Failure> {
    let request = Request {
        points: Points::File(options.file.clone()),
        mesh: options.mesh.clone().map(Mesh::File),
        keep: options.keep.clone().map(Points::File),
        part: options.part.part(),
        radius: options.radius.as_ref().map(Number::value),
        varying: options.varying.varying(),
        place: options.bounds.place(options.outline.outline(options.domain.as_ref())),
    };
    let report = console.with_spinner("verifying", || jobs::verify::run(request, console))?;

    let printed = if options.json {
        console::print(report.findings().to_json())
    } else {
        console::print(&report)
    };

    // A failed check counts even if nobody is reading the report.
    if !report.passes() {
        return Err(Failure::CheckFailed);
    }
    Ok(printed?)
}
