//! Reading the inputs of a check, and making it.

use std::collections::HashMap;

use super::report::{Report, position};
use super::standard::{Judgement, Region, Standard};
use crate::error::Error;
use crate::host::{Host, Spelling};
use crate::input::mesh::Mesh;
use crate::input::place::Place;
use crate::input::points::{Part, Points};
use crate::input::varying::Varying;
use crate::memory;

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
    /// In their place, a surface.
    pub mesh: Option<Mesh>,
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
///     mesh: None,
/// };
/// assert!(run(request, &Recorder::new(Spelling::Keywords))?.passes());
/// # Ok::<(), chockfull_jobs::Error>(())
/// ```
///
/// # Errors
///
/// If an input cannot be read, or the radius or the place makes no sense. Points that fail the check
/// are no error.
pub fn run(mut request: Request, host: &dyn Host) -> Result<Report, Error> {
    request.check(host.spelling())?;
    let dimension = request.dimension();
    let points = std::mem::replace(&mut request.points, Points::Text(String::new()));

    // The map of a stipple depends on the number of its dots. Otherwise, bad arguments are refused before a
    // large file is read.
    let (standard, coordinates) = if request.varying.image.is_some() {
        let coordinates = points.read(dimension, &request.part, host)?;
        (request.read_standard(coordinates.len() / dimension, host)?, coordinates)
    } else {
        (request.read_standard(0, host)?, points.read(dimension, &request.part, host)?)
    };
    let kept = request.keep.map(|keep| keep.read(dimension, &request.part, host)).transpose()?;

    let per_point = if dimension == 2 {
        BYTES_PER_SITE_IN_THE_PLANE
    } else {
        BYTES_PER_COORDINATE * dimension as f64
    };
    let count = (coordinates.len() / dimension) as f64;
    memory::check(per_point * count, host, "check the points of a smaller region")?;

    let is_kept = kept.map(|kept| positions_of(&kept, &coordinates, dimension)).transpose()?;
    let Judgement { mut verdict, distances } = standard.judge(&coordinates)?;

    let is_kept = |point: usize| is_kept.as_ref().is_some_and(|is_kept| is_kept[point]);
    let furthest = distances.map(|distances| {
        let of_others =
            distances.into_iter().zip(&verdict.outside).filter(|&(_, &point)| !is_kept(point));
        of_others.map(|(distance, _)| distance).fold(0.0, f64::max)
    });
    verdict = verdict.with_kept(is_kept);

    let rule = if let Standard::Map { map, .. } = standard { Some(map.rule) } else { None };
    Ok(Report { verdict, dimension, coordinates, rule, furthest })
}

impl Request {
    fn check(&self, spelling: Spelling) -> Result<(), Error> {
        if self.mesh.is_some() {
            Mesh::check_is_alone(&self.place, &self.varying, spelling)?;
        }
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

    /// That of the mesh or the box. Polygons and pictures are in the plane.
    pub fn dimension(&self) -> usize {
        if self.mesh.is_some() { 3 } else { self.place.size.as_ref().map_or(2, Vec::len) }
    }

    /// Reads the domain and any map, and checks them. A stipple has so many dots.
    fn read_standard(&mut self, dots: usize, host: &dyn Host) -> Result<Standard, Error> {
        let map = self.varying.read(dots as u64, &mut self.place, host)?;
        let region = || Region::read(&self.place, self.radius, host);
        let radius = self.radius.unwrap_or(f64::NAN);

        let standard = match (self.mesh.take(), map) {
            (Some(mesh), _) => Standard::Mesh { triangles: mesh.read(host)?.triangles(), radius },
            (None, Some(map)) => {
                Standard::Map { region: region()?, map, scale: self.varying.scale.unwrap_or(1.0) }
            }
            (None, None) => Standard::Radius { region: region()?, radius },
        };
        standard.judge(&[])?;
        Ok(standard)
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
