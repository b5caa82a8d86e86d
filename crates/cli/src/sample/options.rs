//! The options of `chockfull sample`. What they say of the algorithms comes from the samplers' table.

use std::path::PathBuf;

use clap::Args;
use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use jobs::sample::{Column, MAX_RUNS, Request, algorithm_named};
use jobs::{Mesh, Number, Points};
use mps::{Algorithm, Capability, Parameter};

use crate::arguments::{
    BoxArguments, List, OutlineArguments, OutputArguments, PaperArguments, PartArguments, count,
};
use crate::varying::VaryingArguments;

#[derive(Args, Debug)]
pub(crate) struct Options {
    #[command(flatten)]
    bounds: BoxArguments,

    /// The least distance between two points
    #[arg(long, value_name = "R", allow_hyphen_values = true)]
    #[arg(required_unless_present_any = ["count", "radius_map", "image"])]
    radius: Option<Number>,

    #[arg(help = only_with(
        Capability::Shape,
        "Fill the polygons of this map (GeoJSON, TopoJSON, WKT or a Shapefile), in place of a box. Coordinates are planar",
    ))]
    #[arg(long, value_name = "FILE", conflicts_with_all = ["size", "periodic"])]
    domain: Option<PathBuf>,

    #[command(flatten)]
    outline: OutlineArguments,

    #[arg(help = only_with(Capability::Mesh, "Fill the surface of this mesh (OBJ, PLY, STL, OFF, glTF or GLB), in place of a box"))]
    #[arg(long, value_name = "FILE")]
    mesh: Option<PathBuf>,

    #[arg(help = only_with(
        Capability::KeptPoints,
        "Put the points of this file first, and fill the rest round them",
    ))]
    #[arg(long, value_name = "FILE")]
    keep: Option<PathBuf>,

    #[command(flatten)]
    part: PartArguments,

    /// Exactly N points: the first to arrive or, without --radius, at a radius chosen so that they
    /// fill the domain
    #[arg(long, value_name = "N", allow_hyphen_values = true)]
    #[arg(value_parser = count::<1, { u64::MAX }>)]
    count: Option<u64>,

    #[arg(help = only_with(
        Capability::ArrivalTimes,
        "Write the points in order of arrival, with their times",
    ))]
    #[arg(long)]
    by_arrival: bool,

    /// Further columns after the coordinates, in this order. The last four are for a mesh
    #[arg(long, value_name = "COLUMN,…", value_delimiter = ',', value_parser = columns())]
    with: Vec<Column>,

    /// How to place the points. From 2-D on, fast-simple is the fastest exact way [default: deterministic in 2-D, otherwise
    /// simple, or fast-simple for a job that those cannot do, such as one with a map or a mesh]
    #[arg(long, value_name = "NAME", value_parser = algorithms())]
    algorithm: Option<Algorithm>,

    #[arg(help = parameter(Parameter::Tries, "the tries round a point before it is given up"))]
    #[arg(long, value_name = "K", allow_hyphen_values = true)]
    #[arg(value_parser = count::<0, { u64::MAX }>)]
    tries: Option<u64>,

    #[arg(help = parameter(Parameter::Misses, "the misses in a row that end the run"))]
    #[arg(long, value_name = "K", allow_hyphen_values = true)]
    #[arg(value_parser = count::<0, { u64::MAX }>)]
    misses: Option<u64>,

    #[arg(help = parameter(Parameter::Sides, "the sides of the polygon that stands for a disk"))]
    #[arg(long, value_name = "K", allow_hyphen_values = true)]
    #[arg(value_parser = count::<0, { u64::MAX }>)]
    sides: Option<u64>,

    #[arg(help = only_with(
        Capability::Window,
        "Only this half-open part of the box, the shape or the mesh, or else of infinite space: its lowest corner, and then its highest",
    ))]
    #[arg(long, value_name = "LOW…,HIGH…", allow_hyphen_values = true)]
    window: Option<List>,

    /// Chooses the point set [default: a fresh seed, which is reported]
    #[arg(long, value_name = "S", allow_hyphen_values = true)]
    #[arg(value_parser = count::<0, { u64::MAX }>)]
    pub(super) seed: Option<u64>,

    /// Make K sets with the seeds S, S+1, …; {} in the file's name stands for the run, from 0
    #[arg(long, value_name = "K", default_value = "1", allow_hyphen_values = true)]
    #[arg(value_parser = count::<1, MAX_RUNS>)]
    pub(super) runs: u64,

    /// Refuse a job that would make more points than this in a run
    #[arg(long, value_name = "N", allow_hyphen_values = true)]
    #[arg(default_value_t = mps::DEFAULT_MAX_POINTS, value_parser = count::<1, { u64::MAX }>)]
    max_points: u64,

    #[arg(help = only_with(
        Capability::Precision,
        "Work with this many bits in place of f64, and print all the digits",
    ))]
    #[arg(long, value_name = "BITS", allow_hyphen_values = true)]
    #[arg(value_parser = count::<24, { 1 << 20 }>)]
    precision: Option<u64>,

    /// Report the operation counts of each run
    #[arg(long)]
    pub(super) counts: bool,

    #[command(flatten)]
    pub(super) output: OutputArguments,

    #[command(flatten)]
    pub(super) paper: PaperArguments,

    #[command(flatten)]
    varying: VaryingArguments,
}

impl Options {
    pub(super) fn request(&self) -> Request {
        Request {
            place: self.bounds.place(self.outline.outline(self.domain.as_ref())),
            mesh: self.mesh.clone().map(Mesh::File),
            window: self.window.clone().map(|list| list.0),
            radius: self.radius.clone(),
            varying: self.varying.varying(),
            count: self.count,
            with: self.with.clone(),
            keep: self.keep.clone().map(Points::File),
            part: self.part.part(),
            by_arrival: self.by_arrival,
            algorithm: self.algorithm,
            tries: self.tries,
            misses: self.misses,
            sides: self.sides,
            max_points: Some(self.max_points),
            precision: self.precision.map(|bits| bits as u32),
        }
    }

    /// What a count chooses.
    pub(super) fn chosen(&self) -> &'static str {
        if self.varying.inputs().next().is_some() { "radius-scale" } else { "radius" }
    }

    /// The files that the job reads.
    pub(super) fn inputs(&self) -> impl Iterator<Item = &PathBuf> {
        self.domain.iter().chain(&self.mesh).chain(&self.keep).chain(self.varying.inputs())
    }

    /// The file of the run with this number.
    pub(super) fn path(&self, run: u64) -> PathBuf {
        let path = &self.output.output;
        match path.to_str() {
            Some(name) => name.replace("{}", &run.to_string()).into(),
            None => path.clone(),
        }
    }
}

fn names_of(is_chosen: impl Fn(Algorithm) -> bool) -> String {
    let chosen = Algorithm::ALL.iter().copied().filter(|&algorithm| is_chosen(algorithm));
    chosen.map(Algorithm::name).collect::<Vec<_>>().join(", ")
}

/// The help of an option that only some algorithms can follow.
fn only_with(capability: Capability, help: &str) -> String {
    format!("{help} [algorithms: {}]", names_of(|algorithm| algorithm.can(capability)))
}

/// The help of a number that only some algorithms take.
fn parameter(parameter: Parameter, meaning: &str) -> String {
    let owners = names_of(|algorithm| algorithm.takes(parameter));
    format!("For {owners}, {meaning} [default: {}]", parameter.default_value())
}

fn columns() -> impl TypedValueParser<Value = Column> {
    PossibleValuesParser::new(Column::ALL.iter().map(|column| column.name()))
        .try_map(|name| Column::named(&name))
}

fn algorithms() -> impl TypedValueParser<Value = Algorithm> {
    let described =
        |&algorithm: &Algorithm| PossibleValue::new(algorithm.name()).help(promises(algorithm));
    PossibleValuesParser::new(Algorithm::ALL.iter().map(described))
        .try_map(|name| algorithm_named(&name))
}

fn promises(algorithm: Algorithm) -> String {
    let bias = if algorithm.is_unbiased() { "unbiased" } else { "biased" };
    let separation = if algorithm.is_separated() { "" } else { ", not separated" };
    let maximality = if algorithm.is_maximal() { "maximal" } else { "not maximal" };
    let time = if algorithm.has_deterministic_time() { "deterministic" } else { "expected" };

    let (least, most) = algorithm.dimensions().into_inner();
    let dimensions =
        if least == most { format!("{least}-D") } else { format!("{least}-D to {most}-D") };
    let torus = if algorithm.can(Capability::Torus) { "" } else { ", not periodic" };

    format!("{bias}{separation}, {maximality}, {time} time; {dimensions}{torus}")
}
