//! Nearest neighbours and the deepest hole.

use crate::delaunay::Delaunay;
use crate::error::Error;
use crate::frame::Frame;
use crate::hole::Hole;
use crate::kd_tree;
use crate::sites::{Neighbour, Sites};
use crate::subdivision;

/// The most dimensions in which holes are searched for: the time grows some 15 times with each.
pub const MAX_DIMENSION: usize = 6;

/// The first search looks this many mean spacings round each place.
const FIRST_REACH: f64 = 1.5;

/// Two points, by their positions in the set.
///
/// # Examples
///
/// ```
/// use chockfull_analysis::{Frame, spacing};
///
/// let pair = spacing(&[1.0, 5.0, 2.0], &Frame::new([6.0]))?.closest.unwrap();
/// assert_eq!(pair.indices, [0, 2]);
/// assert_eq!(pair.distance, 1.0);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Pair {
    /// The positions, the smaller first. On a torus a point may pair with its own image.
    pub indices: [usize; 2],
    /// Their distance.
    pub distance: f64,
}

/// The point that is nearest to another, and the distance within which the two would conflict.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Nearest {
    pub(crate) point: usize,
    pub(crate) distance: f64,
    pub(crate) radius: f64,
}

impl Nearest {
    pub(crate) fn in_radii(&self) -> f64 {
        self.distance / self.radius
    }
}

/// How close together and how far apart the points of a set are.
///
/// # Examples
///
/// ```
/// use chockfull_analysis::{Frame, spacing};
///
/// let lone = spacing(&[0.0, 0.0], &Frame::new([3.0, 4.0]))?;
/// assert_eq!(lone.nearest, [f64::INFINITY]);
/// assert_eq!(lone.closest, None);
/// assert_eq!(lone.hole.depth, 5.0);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Spacing {
    /// The distance from each point to its nearest neighbour. Infinite for a lone point in a box.
    pub nearest: Vec<f64>,
    /// The closest pair, if there is a pair.
    pub closest: Option<Pair>,
    /// The deepest hole.
    pub hole: Hole,
    /// Each point with its nearest neighbour, if it has one.
    pub(crate) partners: Vec<Option<usize>>,
}

/// Measures a set in 1 to [`MAX_DIMENSION`] dimensions, to within rounding.
///
/// In the plane it uses a Delaunay triangulation, and otherwise a k-d tree and a subdivision.
///
/// # Errors
///
/// Those of [`Frame::check`], and [`Error::Dimension`] if the frame has more than
/// [`MAX_DIMENSION`] sides.
///
/// # Examples
///
/// ```
/// use chockfull_analysis::{Frame, spacing};
///
/// let points = [0.5, 0.5, 0.5, 1.5, 0.5, 0.5];
/// let found = spacing(&points, &Frame::new([2.0, 1.0, 1.0]))?;
/// assert_eq!(found.nearest, [1.0, 1.0]);
/// assert!((found.hole.depth - 0.75f64.sqrt()).abs() < 1e-14);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn spacing(coordinates: &[f64], frame: &Frame) -> Result<Spacing, Error> {
    frame.check(coordinates)?;
    if frame.dimension() > MAX_DIMENSION {
        return Err(Error::Dimension { found: frame.dimension(), supported: "1 to 6" });
    }

    let mut sites = Sites::new(coordinates, frame);
    if sites.point_count == 0 {
        return Ok(Spacing::of_empty_set(frame));
    }

    // A search that looks `reach` round each place is right if it finds nothing further than that.
    let mut reach = FIRST_REACH * sites.mean_spacing();
    loop {
        sites.set_periodic_images(reach);
        if let Some(found) = search(&sites, reach)
            && (!frame.periodic || found.longest_distance() <= reach)
        {
            return Ok(Spacing::in_user_units(&sites, &found.nearest, &found.hole));
        }
        reach *= 2.0;
    }
}

/// What a search found, in the units of its [`Sites`].
struct Findings {
    nearest: Vec<Option<Neighbour>>,
    hole: Hole,
}

impl Findings {
    /// The hole's depth or the greatest distance to a nearest neighbour, whichever is more.
    fn longest_distance(&self) -> f64 {
        let mut longest = self.hole.depth;
        for neighbour in &self.nearest {
            let Some(neighbour) = neighbour else { return f64::INFINITY };
            longest = longest.max(neighbour.distance_squared.sqrt());
        }
        longest
    }
}

/// Measures the sites. It may give up if a hole is deeper than `reach`.
fn search(sites: &Sites, reach: f64) -> Option<Findings> {
    match sites.dimension() {
        1 => search_space::<1>(sites, reach),
        2 => Some(search_rectangle(sites, sites.size[0], sites.size[1])),
        3 => search_space::<3>(sites, reach),
        4 => search_space::<4>(sites, reach),
        5 => search_space::<5>(sites, reach),
        6 => search_space::<6>(sites, reach),
        other => unreachable!("`spacing` refuses a set of dimension {other}"),
    }
}

fn search_space<const D: usize>(sites: &Sites, reach: f64) -> Option<Findings> {
    let hole = subdivision::deepest_hole::<D>(sites, reach)?;
    Some(Findings { nearest: kd_tree::nearest::<D>(sites), hole })
}

fn search_rectangle(sites: &Sites, width: f64, height: f64) -> Findings {
    let corners = [[0.0, 0.0], [width, 0.0], [width, height], [0.0, height]];
    let walls = (0..4).map(|i| [corners[i], corners[(i + 1) % 4]]);
    let is_inside = |[x, y]: [f64; 2]| (0.0..=width).contains(&x) && (0.0..=height).contains(&y);

    let delaunay = Delaunay::new(sites);
    Findings { nearest: delaunay.nearest(), hole: delaunay.deepest_hole(walls, is_inside) }
}

impl Spacing {
    pub(crate) fn of_empty_set(frame: &Frame) -> Self {
        let hole = Hole { centre: frame.origin.clone(), depth: f64::INFINITY };
        Self { nearest: Vec::new(), closest: None, hole, partners: Vec::new() }
    }

    /// Converts each point's nearest site, and the hole, from the units of `sites`.
    pub(crate) fn in_user_units(
        sites: &Sites,
        neighbours: &[Option<Neighbour>],
        hole: &Hole,
    ) -> Self {
        let distance = |neighbour: Neighbour| neighbour.distance_squared.sqrt() * sites.unit;
        let nearest: Vec<f64> =
            neighbours.iter().map(|found| found.map_or(f64::INFINITY, distance)).collect();
        let partners: Vec<_> =
            neighbours.iter().map(|found| Some(sites.sources[found.as_ref()?.site])).collect();
        let closest = closest_pair(&nearest, &partners);

        let hole =
            Hole { centre: sites.in_user_units(&hole.centre), depth: hole.depth * sites.unit };
        Self { nearest, closest, hole, partners }
    }
}

/// The closest pair, given each point's nearest neighbour.
fn closest_pair(nearest: &[f64], partners: &[Option<usize>]) -> Option<Pair> {
    let pair = |point: usize| {
        let other = partners[point]?;
        Some(Pair { indices: [point.min(other), point.max(other)], distance: nearest[point] })
    };
    (0..nearest.len()).filter_map(pair).min_by(|a, b| a.distance.total_cmp(&b.distance))
}
