//! Checking that points are inside a domain, separated and maximal.

use std::collections::HashMap;
use std::fmt;

use analysis::{Frame, Verdict};
use formats::Polygon;

use crate::error::Error;
use crate::host::Host;
use crate::input::place::Place;
use crate::input::points::{Part, Points};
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
    pub radius: f64,
    /// The box or the polygons that they should fill.
    pub place: Place,
}

/// What was found. As text it is four lines for a person to read.
#[derive(Clone, Debug)]
pub struct Report {
    verdict: Verdict,
    dimension: usize,
    coordinates: Vec<f64>,
}

enum Domain {
    Box(Frame),
    Polygons(Vec<Polygon>),
}

impl Domain {
    fn dimension(&self) -> usize {
        match self {
            Self::Box(frame) => frame.dimension(),
            Self::Polygons(_) => 2,
        }
    }

    fn judge(&self, coordinates: &[f64], radius: f64) -> Result<Verdict, analysis::Error> {
        match self {
            Self::Box(frame) => analysis::verify(coordinates, frame, radius),
            Self::Polygons(polygons) => analysis::verify_in_polygons(coordinates, polygons, radius),
        }
    }
}

/// Checks the points.
///
/// ```
/// use chockfull_jobs::verify::{Request, run};
/// use chockfull_jobs::{Number, Part, Place, Points, Recorder, Spelling, Table};
///
/// let request = Request {
///     points: Points::Rows(Table { width: 2, values: vec![0.5, 0.5, 1.5, 0.5] }),
///     keep: None,
///     part: Part::default(),
///     radius: 1.0,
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
pub fn run(
    Request { points, keep, part, radius, place }: Request,
    host: &dyn Host,
) -> Result<Report, Error> {
    let spelling = host.spelling();
    place.check(spelling)?;

    let domain = match (place.frame(), &place.domain) {
        (Some(frame), _) => Domain::Box(frame),
        (None, Some(_)) if place.periodic => return Err(spelling.needs("periodic", "size")),
        (None, Some(outline)) => Domain::Polygons(outline.read(Some(radius), host)?.given),
        (None, None) => {
            let [size, domain] = ["size", "domain"].map(|option| spelling.of(option));
            return Err(Error::Refused(format!(
                "say where the points are, with {size} or {domain}"
            )));
        }
    };

    // Bad arguments are refused before a large file is read.
    domain.judge(&[], radius)?;

    let dimension = domain.dimension();
    let coordinates = points.read(dimension, &part, host)?;
    let kept = keep.map(|keep| keep.read(dimension, &part, host)).transpose()?;

    let per_point = if dimension == 2 {
        BYTES_PER_SITE_IN_THE_PLANE
    } else {
        BYTES_PER_COORDINATE * dimension as f64
    };
    let count = (coordinates.len() / dimension) as f64;
    memory::check(per_point * count, host, "check a window of the points")?;

    let is_kept = kept.map(|kept| positions_of(&kept, &coordinates, dimension)).transpose()?;
    let mut verdict = domain.judge(&coordinates, radius)?;
    if let Some(is_kept) = is_kept {
        verdict = verdict.with_kept(|point| is_kept[point]);
    }
    Ok(Report { verdict, dimension, coordinates })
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

        Value::Record(vec![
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
        ])
    }

    fn point(&self, index: usize) -> &[f64] {
        &self.coordinates[index * self.dimension..][..self.dimension]
    }

    /// A point by its number from 1, and where it is.
    fn named(&self, index: usize) -> String {
        format!("point {} {}", index + 1, position(self.point(index)))
    }

    fn length(&self, distance: f64) -> String {
        format!("{distance:?} ({:.9} radii)", distance / self.verdict.radius)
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
            let distance = self.length(pair.distance);
            writeln!(f, "the closest pair is {distance} apart: {one} and {other}")?;
        } else {
            writeln!(f, "there is no pair")?;
        }

        write!(f, "maximal    {}  ", answer(self.verdict.is_maximal()))?;
        if *count == 0 {
            return write!(f, "there are no points");
        }
        let depth = self.length(hole.depth);
        write!(f, "the deepest hole is {depth} deep, at {}", position(&hole.centre))
    }
}

fn position(coordinates: &[f64]) -> String {
    let numbers: Vec<String> = coordinates.iter().map(|x| format!("{x:?}")).collect();
    format!("({})", numbers.join(", "))
}
