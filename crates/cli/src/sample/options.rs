//! The options of `chockfull sample`.

use std::path::PathBuf;

use clap::Args;
use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use mps::Algorithm;

use crate::arguments::{BoxArguments, Decimal, List, count};
use crate::destination::OutputArguments;

#[derive(Args, Debug)]
pub(crate) struct Sample {
    #[command(flatten)]
    pub(super) bounds: BoxArguments,

    /// The least distance between two points
    #[arg(long, value_name = "R", allow_hyphen_values = true, required_unless_present = "count")]
    pub(super) radius: Option<Decimal>,

    /// Fill the polygons of this GeoJSON or WKT file, in place of a box. Coordinates are planar
    #[arg(long, value_name = "FILE", conflicts_with_all = ["size", "periodic"])]
    pub(super) domain: Option<PathBuf>,

    /// Put the points of this file first, and fill the rest round them
    #[arg(long, value_name = "FILE")]
    pub(super) keep: Option<PathBuf>,

    /// Exactly N points: the first to arrive or, without --radius, at a radius chosen so that they fill the domain
    #[arg(long, value_name = "N", allow_hyphen_values = true, value_parser = count::<1, { u64::MAX }>)]
    pub(super) count: Option<u64>,

    /// Write the points in order of arrival, with their times
    #[arg(long)]
    pub(super) by_arrival: bool,

    /// How to place the points [default: deterministic in 2-D, otherwise simple]
    #[arg(long, value_name = "NAME", value_parser = algorithms())]
    pub(super) algorithm: Option<Algorithm>,

    /// For bridson, the tries round a point before it is given up [default: 30]
    #[arg(long, value_name = "K", allow_hyphen_values = true, value_parser = count::<0, { u64::MAX }>)]
    pub(super) tries: Option<u64>,

    /// For dart, the misses in a row that end the run [default: 1000]
    #[arg(long, value_name = "K", allow_hyphen_values = true, value_parser = count::<0, { u64::MAX }>)]
    pub(super) misses: Option<u64>,

    /// For grid-inner, the sides of the polygon that stands for a disk [default: 64]
    #[arg(long, value_name = "K", allow_hyphen_values = true, value_parser = count::<0, { u64::MAX }>)]
    pub(super) sides: Option<u64>,

    /// Only this half-open part of the box or, without --size, of the infinite plane
    #[arg(long, value_name = "X0,Y0,X1,Y1", allow_hyphen_values = true, value_parser = window)]
    pub(super) window: Option<List>,

    /// Chooses the point set [default: a fresh seed, which is reported]
    #[arg(long, value_name = "S", allow_hyphen_values = true, value_parser = count::<0, { u64::MAX }>)]
    pub(super) seed: Option<u64>,

    /// Make K sets with the seeds S, S+1, …; {} in the file's name stands for the run, from 0
    #[arg(long, value_name = "K", default_value = "1", allow_hyphen_values = true, value_parser = count::<1, 1_000_000>)]
    pub(super) runs: u64,

    /// Refuse a job that would make more points than this in a run
    #[arg(long, value_name = "N", default_value_t = mps::DEFAULT_MAX_POINTS, allow_hyphen_values = true, value_parser = count::<1, { u64::MAX }>)]
    pub(super) max_points: u64,

    /// Work with this many bits in place of f64, and print all the digits
    #[arg(long, value_name = "BITS", allow_hyphen_values = true, value_parser = count::<24, { 1 << 20 }>)]
    pub(super) precision: Option<u64>,

    /// Report the operation counts of each run
    #[arg(long)]
    pub(super) counts: bool,

    #[command(flatten)]
    pub(super) output: OutputArguments,
}

/// The algorithms, each with what it promises.
fn algorithms() -> impl TypedValueParser<Value = Algorithm> {
    let described = |algorithm: &Algorithm| {
        let (least, most) = algorithm.dimensions().into_inner();
        let promises = [
            if algorithm.is_unbiased() {
                "unbiased"
            } else if algorithm.is_separated() {
                "biased"
            } else {
                "biased, not separated"
            },
            if algorithm.is_maximal() { "maximal" } else { "not maximal" },
            if algorithm.has_deterministic_time() { "deterministic time" } else { "expected time" },
        ];
        let dimensions =
            if least == most { format!("{least}-D") } else { format!("{least}-D to {most}-D") };
        let bounded = if algorithm.can_be_periodic() { "" } else { ", not periodic" };
        PossibleValue::new(algorithm.name())
            .help(format!("{}; {dimensions}{bounded}", promises.join(", ")))
    };
    PossibleValuesParser::new(Algorithm::ALL.iter().map(described))
        .try_map(|name| Algorithm::from_name(&name).ok_or("unknown"))
}

fn window(text: &str) -> Result<List, String> {
    Some(text.parse::<List>()?)
        .filter(|list| list.0.len() == 4)
        .ok_or("it needs four numbers, X0,Y0,X1,Y1".into())
}
