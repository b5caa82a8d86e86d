//! `chockfull verify`.

use std::path::PathBuf;

use analysis::{Frame, Verdict};
use clap::Args;
use formats::Points;
use serde_json::json;

use crate::arguments::{BoxArguments, Decimal};
use crate::console::{self, Console};
use crate::failure::Failure;
use crate::outline::Outline;

#[derive(Args, Debug)]
pub(crate) struct Verify {
    /// The points, or - for standard input
    file: PathBuf,

    /// The least distance between two points, and the most from any place to a point
    #[arg(long, value_name = "R", allow_hyphen_values = true)]
    radius: Decimal,

    #[command(flatten)]
    bounds: BoxArguments,

    /// Polygons in GeoJSON or WKT, in place of a box
    #[arg(long, value_name = "FILE", conflicts_with_all = ["size", "periodic"])]
    domain: Option<PathBuf>,

    /// Print the result as JSON
    #[arg(long)]
    json: bool,
}

impl Verify {
    pub(crate) fn run(&self, console: Console) -> Result<(), Failure> {
        let (frame, radius) = (self.bounds.frame(), self.radius.value);
        let outline =
            self.domain.as_deref().map(|path| Outline::read(path, Some(radius))).transpose()?;
        let judge = |coordinates: &[f64]| match (&frame, &outline) {
            (Some(frame), _) => Ok(analysis::verify(coordinates, frame, radius)?),
            (_, Some(outline)) => {
                Ok(analysis::verify_in_polygons(coordinates, &outline.polygons, radius)?)
            }
            _ => Err(Failure::refused("say where the points are, with --size or --domain")),
        };
        // Bad arguments are refused before a large file is read.
        judge(&[])?;
        let (points, verdict) = console.with_spinner("verifying", || {
            let points =
                formats::read_points(&self.file, Some(frame.as_ref().map_or(2, Frame::dimension)))?;
            judge(&points.coordinates).map(|verdict| (points, verdict))
        })?;
        let printed = if self.json {
            console::print(as_json(&verdict, &points))
        } else {
            console::print(as_text(&verdict, &points))
        };
        if verdict.passes() { printed } else { Err(Failure::CheckFailed) }
    }
}

fn point(points: &Points, index: usize) -> &[f64] {
    &points.coordinates[index * points.dimension..][..points.dimension]
}

fn as_json(verdict: &Verdict, points: &Points) -> String {
    let closest = verdict.closest;
    let report = json!({
        "count": verdict.count,
        "radius": verdict.radius,
        "passed": verdict.passes(),
        "inside": verdict.outside.is_empty(),
        "separated": verdict.is_separated(),
        "maximal": verdict.is_maximal(),
        "min_distance": closest.map(|pair| pair.distance),
        "closest_pair": closest.map(|pair| json!({
            "indices": pair.indices,
            "points": pair.indices.map(|index| point(points, index)),
        })),
        "covering_radius": verdict.hole.depth,
        "deepest_hole": verdict.hole.centre,
        "outside": verdict.outside.len(),
        "tolerance": verdict.tolerance,
    });
    format!("{report:#}")
}

fn as_text(verdict: &Verdict, points: &Points) -> String {
    let place = |at: &[f64]| {
        format!("({})", at.iter().map(|x| format!("{x:?}")).collect::<Vec<_>>().join(", "))
    };
    let named = |index: usize| format!("point {} {}", index + 1, place(point(points, index)));
    let length = |distance: f64| format!("{distance:?} ({:.9} radii)", distance / verdict.radius);
    let answer = |passed: bool| if passed { "yes" } else { "NO " };
    let inside = verdict.outside.first().map_or(String::new(), |&first| {
        format!("  {} outside, the first being {}", verdict.outside.len(), named(first))
    });
    let closest = verdict.closest.map_or("there is no pair".into(), |pair| {
        let [one, other] = pair.indices.map(named);
        format!("the closest pair is {} apart: {one} and {other}", length(pair.distance))
    });
    let hole = match verdict.count {
        0 => "there are no points".into(),
        _ => format!(
            "the deepest hole is {} deep, at {}",
            length(verdict.hole.depth),
            place(&verdict.hole.centre)
        ),
    };
    format!(
        "points     {}\ninside     {}{inside}\nseparated  {}  {closest}\nmaximal    {}  {hole}",
        verdict.count,
        answer(verdict.outside.is_empty()),
        answer(verdict.is_separated()),
        answer(verdict.is_maximal())
    )
}
