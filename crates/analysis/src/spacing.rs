//! Nearest neighbours and the deepest hole.

use crate::delaunay::Delaunay;
use crate::error::Error;
use crate::frame::Frame;
use crate::hole::Hole;
use crate::kd_tree::KdTree;
use crate::sites::{Nearest, Sites};
use crate::subdivision;

/// The most dimensions in which holes are searched for: the time grows some 15 times with each.
pub const MAX_DIMENSION: usize = 6;

/// Two points, by their positions in the set.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Pair {
    /// The positions, the smaller first. On a torus a point may pair with its own image.
    pub indices: [usize; 2],
    /// Their distance.
    pub distance: f64,
}

/// How close together and how far apart the points of a set are.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Spacing {
    /// The distance from each point to its nearest neighbour. Infinite for a lone point in a box.
    pub nearest: Vec<f64>,
    /// The closest pair, if there is a pair.
    pub closest: Option<Pair>,
    /// The deepest hole.
    pub hole: Hole,
}

/// Measures a set in 1 to [`MAX_DIMENSION`] dimensions, to within rounding.
///
/// In the plane it uses a Delaunay triangulation, and otherwise a k-d tree and a subdivision.
pub fn spacing(coordinates: &[f64], frame: &Frame) -> Result<Spacing, Error> {
    frame.check(coordinates)?;
    if frame.dimension() > MAX_DIMENSION {
        return Err(Error::Dimension { found: frame.dimension(), supported: "1 to 6" });
    }
    let mut sites = Sites::new(coordinates, frame);
    if sites.points == 0 {
        return Ok(Spacing::of_empty_set(frame.origin.clone()));
    }
    // A search that looks `reach` round each place is right if it finds nothing further than that.
    let mut reach = 1.5 * sites.mean_spacing();
    loop {
        sites.set_periodic_images(reach);
        if let Some((nearest, hole)) = search(&sites, reach) {
            let furthest =
                nearest.iter().map(|n| n.map_or(f64::INFINITY, |(_, square)| square.sqrt()));
            if !frame.periodic || furthest.fold(hole.depth, f64::max) <= reach {
                return Ok(Spacing::in_user_units(&sites, &nearest, &hole));
            }
        }
        reach *= 2.0;
    }
}

fn search(sites: &Sites, reach: f64) -> Option<(Vec<Nearest>, Hole)> {
    if let [width, height] = sites.size[..] {
        let delaunay = Delaunay::new(sites);
        let corners = [[0.0, 0.0], [width, 0.0], [width, height], [0.0, height]];
        let walls = (0..4).map(|i| [corners[i], corners[(i + 1) % 4]]);
        let inside = |[x, y]: [f64; 2]| (0.0..=width).contains(&x) && (0.0..=height).contains(&y);
        return Some((delaunay.nearest(), delaunay.deepest_hole(walls, inside)));
    }
    let hole = subdivision::deepest_hole(sites, reach)?;
    let tree = KdTree::new(sites);
    Some(((0..sites.points).map(|site| tree.nearest(site)).collect(), hole))
}

impl Spacing {
    pub(crate) fn of_empty_set(centre: Vec<f64>) -> Self {
        Self { nearest: Vec::new(), closest: None, hole: Hole { centre, depth: f64::INFINITY } }
    }

    pub(crate) fn in_user_units(sites: &Sites, nearest: &[Nearest], hole: &Hole) -> Self {
        let pairs = nearest.iter().enumerate().map(|(point, nearest)| {
            let (site, square) = (*nearest)?;
            let other = sites.sources[site];
            Some(Pair {
                indices: [point.min(other), point.max(other)],
                distance: square.sqrt() * sites.unit,
            })
        });
        Self {
            nearest: pairs
                .clone()
                .map(|pair| pair.map_or(f64::INFINITY, |pair| pair.distance))
                .collect(),
            closest: pairs.flatten().min_by(|a, b| a.distance.total_cmp(&b.distance)),
            hole: Hole {
                centre: sites.in_user_units(&hole.centre),
                depth: hole.depth * sites.unit,
            },
        }
    }
}
