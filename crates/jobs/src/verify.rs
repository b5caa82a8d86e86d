//! Checking that points are inside a domain, separated and maximal.

use std::collections::HashMap;
use std::fmt;

use analysis::{Frame, Rule, VaryingRadius, Verdict};
use formats::Polygon;
use mps::ConflictRule;

use crate::error::Error;
use crate::host::{Host, Spelling};
use crate::input::place::Place;
use crate::input::points::{Part, Points};
use crate::input::varying::{ReadMap, Varying};
use crate::memory;
use crate::value::Value;

/// About the most memory that a check takes for each site, in the plane and for each coordinate elsewhere.
const BYTES_PER_SITE_IN_THE_PLANE: f64 = 260.0;
const BYTES_PER_COORDINATE: f64 = 110.0;

/// What to check.
#[derive(Clone, Debug)]
pub struct Request {
    /// The points.
    pub points: Points,
    /// Those of them that were given to the sampler. They may be outside, and close to each other.
    pub keep: Option<Points>,
    /// What to take of both.
    pub part: Part,
    /// The least distance between two points, and the most from any place to a point.
    pub radius: Option<f64>,
    /// In its place, a radius that varies. The points must then be in order of arrival, if the rule depends on it.
    pub varying: Varying,
    /// The box or the polygons that they should fill.
    pub place: Place,
}

/// What was found. As text it is four lines for a person to read.
#[derive(Clone, Debug)]
pub struct Report {
    verdict: Verdict,
    dimension: usize,
    coordinates: Vec<f64>,
    /// The rule, if the radius varies.
    rule: Option<ConflictRule>,
}

/// A box, or polygons and the box round them.
struct Domain {
    frame: Frame,
    polygons: Option<Vec<Polygon>>,
}

/// What the points are held to.
enum Standard {
    Radius(f64),
    Map { map: ReadMap, scale: f64 },
}

impl Domain {
    fn read(place: &Place, radius: Option<f64>, host: &dyn Host) -> Result<Self, Error> {
        let spelling = host.spelling();
        match (place.frame(), &place.domain) {
            (Some(frame), _) => Ok(Self { frame, polygons: None }),
            (None, Some(_)) if place.periodic => Err(spelling.needs("periodic", "size")),
            (None, Some(outline)) => {
                let polygons = outline.read(radius, host)?;
                Ok(Self { frame: polygons.extent().frame(false), polygons: Some(polygons.given) })
            }
            (None, None) => {
                let [size, domain] = ["size", "domain"].map(|option| spelling.of(option));
                Err(Error::Refused(format!("say where the points are, with {size} or {domain}")))
            }
        }
    }

    fn judge(&self, coordinates: &[f64], standard: &Standard) -> Result<Verdict, analysis::Error> {
        match (standard, &self.polygons) {
            (&Standard::Radius(radius), None) => analysis::verify(coordinates, &self.frame, radius),
            (&Standard::Radius(radius), Some(polygons)) => {
                analysis::verify_in_polygons(coordinates, polygons, radius)
            }
            (Standard::Map { map, scale }, None) => {
                varying_radius(map, *scale).verify(coordinates, &self.frame)
            }
            (Standard::Map { map, scale }, Some(polygons)) => {
                varying_radius(map, *scale).verify_in_polygons(coordinates, &self.frame, polygons)
            }
        }
    }
}

fn varying_radius(ReadMap { map, rule, stipple }: &ReadMap, scale: f64) -> VaryingRadius<'_> {
    let radius = match stipple {
        Some(_) => VaryingRadius::in_cells(map.shape(), map.radii()),
        None => VaryingRadius::at_nodes(map.shape(), map.radii()),
    };
    radius.scale(scale).rule(Rule::from_name(rule.name()).expect("the judge knows every rule"))
}

/// Checks the points.
///
/// ```
/// use chockfull_jobs::verify::{Request, run};
/// use chockfull_jobs::{Number, Part, Place, Points, Recorder, Spelling, Table, Varying};
///
/// let request = Request {
///     points: Points::Rows(Table { width: 2, values: vec![0.5, 0.5, 1.5, 0.5] }),
///     keep: None,
///     part: Part::default(),
///     radius: Some(1.0),
///     varying: Varying::default(),
///     place: Place { size: Some(Number::list([2.0, 1.0])), ..Place::default() },
/// };
/// assert!(run(request, &Recorder::new(Spelling::Keywords))?.passes());
/// # Ok::<(), chockfull_jobs::Error>(())
/// ```
///
/// # Errors
///
/// If an input cannot be read, or the radius or the place makes no sense. Points that fail the check
/// are no error.
pub fn run(request: Request, host: &dyn Host) -> Result<Report, Error> {
    request.check(host.spelling())?;
    let Request { points, keep, part, radius, mut varying, mut place } = request;
    let dimension = place.size.as_ref().map_or(2, Vec::len);

    // The map of a stipple depends on the number of its dots. Otherwise, bad arguments are refused before a
    // large file is read.
    let mut points = Some(points);
    let mut read_points =
        || points.take().map_or(Ok(Vec::new()), |points| points.read(dimension, &part, host));
    let mut coordinates = if varying.image.is_some() { read_points()? } else { Vec::new() };

    let standard = match varying.read((coordinates.len() / 2) as u64, &mut place, host)? {
        Some(map) => Standard::Map { map, scale: varying.scale.unwrap_or(1.0) },
        None => Standard::Radius(radius.expect("a checked request has a radius or a map")),
    };
    let domain = Domain::read(&place, radius, host)?;
    domain.judge(&[], &standard)?;

    coordinates.append(&mut read_points()?);
    let kept = keep.map(|keep| keep.read(dimension, &part, host)).transpose()?;

    let per_point = if dimension == 2 {
        BYTES_PER_SITE_IN_THE_PLANE
    } else {
        BYTES_PER_COORDINATE * dimension as f64
    };
    let count = (coordinates.len() / dimension) as f64;
    memory::check(per_point * count, host, "check a window of the points")?;

    let is_kept = kept.map(|kept| positions_of(&kept, &coordinates, dimension)).transpose()?;
    let mut verdict = domain.judge(&coordinates, &standard)?;
    if let Some(is_kept) = is_kept {
        verdict = verdict.with_kept(|point| is_kept[point]);
    }

    let rule = if let Standard::Map { map, .. } = standard { Some(map.rule) } else { None };
    Ok(Report { verdict, dimension, coordinates, rule })
}

impl Request {
    fn check(&self, spelling: Spelling) -> Result<(), Error> {
        self.place.check(spelling)?;
        self.varying.check(&self.place, self.radius.is_some(), spelling)?;

        if self.radius.is_none() && !self.varying.is_given() {
            let [radius, map] = ["radius", "radius-map"].map(|option| spelling.of(option));
            return Err(Error::Refused(format!("give {radius} or {map}")));
        }
        if self.varying.image.is_some() && self.varying.scale.is_none() {
            let needs = spelling.needs("image", "radius-scale");
            return Err(Error::Refused(format!(
                "{needs}, as it was chosen when the stipple was made"
            )));
        }
        Ok(())
    }
}

/// For each of the points, whether it is one of the kept ones. Each of those stands for one point only.
fn positions_of(kept: &[f64], coordinates: &[f64], dimension: usize) -> Result<Vec<bool>, Error> {
    // Adding zero makes −0 the same as 0.
    let bits = |point: &[f64]| -> Vec<u64> { point.iter().map(|x| (x + 0.0).to_bits()).collect() };

    let mut unmatched: HashMap<Vec<u64>, usize> = HashMap::new();
    for point in kept.chunks_exact(dimension) {
        *unmatched.entry(bits(point)).or_default() += 1;
    }

    let mut is_kept = Vec::new();
    for point in coordinates.chunks_exact(dimension) {
        let copies = unmatched.get_mut(&bits(point)).filter(|copies| **copies > 0);
        is_kept.push(copies.is_some());
        if let Some(copies) = copies {
            *copies -= 1;
        }
    }

    match (1..).zip(kept.chunks_exact(dimension)).find(|(_, point)| unmatched[&bits(point)] > 0) {
        Some((number, point)) => Err(Error::Refused(format!(
            "kept point {number} {} is not among the points",
            position(point)
        ))),
        None => Ok(is_kept),
    }
}

impl Report {
    /// Whether the points are inside, separated and maximal.
    pub fn passes(&self) -> bool {
        self.verdict.passes()
    }

    /// Every finding by its key, with points counted from 0.
    pub fn findings(&self) -> Value {
        let verdict = &self.verdict;

        let closest_pair = verdict.closest.map_or(Value::Missing, |pair| {
            let points = pair.indices.map(|index| Value::numbers(self.point(index)));
            Value::Record(vec![
                ("indices", Value::List(pair.indices.map(Value::Whole).into())),
                ("points", Value::List(points.into())),
            ])
        });

        let mut findings = vec![
            ("count", Value::Whole(verdict.count)),
            ("radius", Value::Number(verdict.radius)),
            ("passed", Value::Flag(verdict.passes())),
            ("inside", Value::Flag(verdict.outside.is_empty())),
            ("separated", Value::Flag(verdict.is_separated())),
            ("maximal", Value::Flag(verdict.is_maximal())),
            ("min_distance", Value::optional(verdict.closest.map(|pair| pair.distance))),
            ("closest_pair", closest_pair),
            ("covering_radius", Value::Number(verdict.hole.depth)),
            ("deepest_hole", Value::numbers(&verdict.hole.centre)),
            ("outside", Value::Whole(verdict.outside.len())),
            ("tolerance", Value::Number(verdict.tolerance)),
        ];
        if self.rule.is_some() {
            findings.push((
                "pair_radius",
                Value::optional(verdict.closest.map(|_| verdict.pair_radius)),
            ));
            findings.push(("hole_radius", Value::Number(verdict.hole_radius)));
        }
        Value::Record(findings)
    }

    fn point(&self, index: usize) -> &[f64] {
        &self.coordinates[index * self.dimension..][..self.dimension]
    }

    /// A point by its number from 1, and where it is.
    fn named(&self, index: usize) -> String {
        format!("point {} {}", index + 1, position(self.point(index)))
    }
}

impl fmt::Display for Report {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Verdict { count, outside, closest, hole, .. } = &self.verdict;
        let answer = |passed: bool| if passed { "yes" } else { "NO " };
        writeln!(f, "points     {count}")?;

        write!(f, "inside     {}", answer(outside.is_empty()))?;
        if let Some(&first) = outside.first() {
            write!(f, "  {} outside, the first being {}", outside.len(), self.named(first))?;
        }
        writeln!(f)?;

        write!(f, "separated  {}  ", answer(self.verdict.is_separated()))?;
        if let Some(pair) = closest {
            let [one, other] = pair.indices.map(|index| self.named(index));
            let distance = length(pair.distance, self.verdict.pair_radius);
            let has_order = self.rule.is_some_and(ConflictRule::depends_on_order);
            let order = if has_order { ", taken to have arrived in that order" } else { "" };
            writeln!(f, "the closest pair is {distance} apart: {one} and {other}{order}")?;
        } else {
            writeln!(f, "there is no pair")?;
        }

        write!(f, "maximal    {}  ", answer(self.verdict.is_maximal()))?;
        if *count == 0 {
            return write!(f, "there are no points");
        }
        let depth = length(hole.depth, self.verdict.hole_radius);
        write!(f, "the deepest hole is {depth} deep, at {}", position(&hole.centre))
    }
}

fn length(distance: f64, radius: f64) -> String {
    format!("{distance:?} ({:.9} radii)", distance / radius)
}

fn position(coordinates: &[f64]) -> String {
    let numbers: Vec<String> = coordinates.iter().map(|x| format!("{x:?}")).collect();
    format!("({})", numbers.join(", "))
}
