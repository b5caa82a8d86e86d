//! The verdict on points that should fill the surface of a mesh.

use super::holes::Scene;
use super::triangle::{Place, Triangle};
use super::triangle_tree::TriangleTree;
use crate::ball_tree::{Ball, BallTree};
use crate::branch_and_bound::Deepest;
use crate::error::Error;
use crate::frame::Frame;
use crate::hole::Hole;
use crate::kd_tree;
use crate::parallel;
use crate::sites::Sites;
use crate::spacing::Spacing;
use crate::verdict::{Verdict, check_radius};

/// The tolerance on a surface, in the frame's tolerances. A place on a triangle is rounded a few times.
const SURFACE_TOLERANCE: f64 = 4.0;

/// How many points are a task for one thread.
const POINTS_PER_TASK: usize = 4096;

/// What [`verify_on_mesh`] found. It has an example.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct MeshVerdict {
    /// Its points that are outside are those that are off the surface.
    pub verdict: Verdict,
    /// How far each of those is from the surface.
    pub distances: Vec<f64>,
}

/// Checks that points are on some triangles, at least `radius` apart through space, and within that of every place
/// on the triangles. A triangle whose corners are exactly in line does not count.
///
/// If every coordinate is an f32, as from many programs, a point is on the surface to within the rounding of that.
/// The depth of the hole is as accurate as with a [`VaryingRadius`](crate::VaryingRadius).
///
/// # Errors
///
/// [`Error::Radius`] if the radius is not positive and finite, [`Error::Mesh`] unless the corners are finite and some
/// triangle has area, and [`Error::Ragged`] or [`Error::NotFinite`] if the coordinates are not whole, finite points.
///
/// # Examples
///
/// ```
/// use chockfull_analysis::verify_on_mesh;
///
/// let triangle = [[0.0, 0.0, 0.0], [4.0, 0.0, 0.0], [0.0, 3.0, 0.0]];
/// assert!(verify_on_mesh(&[2.0, 1.5, 0.0], &[triangle], 2.6)?.verdict.passes());
///
/// let lifted = verify_on_mesh(&[1.0, 1.0, 0.5], &[triangle], 2.6)?;
/// assert_eq!((lifted.verdict.outside, lifted.distances), (vec![0], vec![0.5]));
/// # Ok::<(), chockfull_analysis::Error>(())
/// ```
pub fn verify_on_mesh(
    coordinates: &[f64],
    triangles: &[[[f64; 3]; 3]],
    radius: f64,
) -> Result<MeshVerdict, Error> {
    check_radius(radius)?;
    let frame = cube_round(triangles)?;
    frame.check(coordinates)?;

    let sites = Sites::new(coordinates, &frame);
    let in_own_units =
        |corners: &[Place; 3]| Triangle::new(corners.map(|corner| corner.map(|x| x / sites.unit)));
    let triangles: Vec<Triangle> = triangles.iter().filter_map(in_own_units).collect();
    if triangles.is_empty() {
        return Err(Error::Mesh);
    }
    let surface = TriangleTree::new(triangles);

    let tolerance = SURFACE_TOLERANCE * frame.tolerance();
    let (outside, distances) =
        off_the_surface(&sites, &surface, allowed_distance(coordinates, tolerance));

    let spacing = if coordinates.is_empty() {
        Spacing::of_empty_set(&frame)
    } else {
        let hole = deepest_hole(&sites, &surface, radius, tolerance);
        Spacing::in_user_units(&sites, &kd_tree::nearest::<3>(&sites), &hole)
    };

    let mut verdict = Verdict::new(spacing, outside, &frame, radius);
    verdict.tolerance = tolerance;
    Ok(MeshVerdict { verdict, distances })
}

/// A cube from zero, as large as the largest coordinate. It only gives the scale, so nothing is moved or rounded.
fn cube_round(triangles: &[[Place; 3]]) -> Result<Frame, Error> {
    let coordinates = triangles.as_flattened().as_flattened();
    let largest = coordinates.iter().fold(0.0, |largest, x| x.abs().max(largest));

    let is_sound = largest.is_normal() && coordinates.iter().all(|x| x.is_finite());
    if is_sound { Ok(Frame::new([largest; 3])) } else { Err(Error::Mesh) }
}

fn allowed_distance(coordinates: &[f64], tolerance: f64) -> f64 {
    let are_single = coordinates.iter().all(|&x| f64::from(x as f32) == x);
    if are_single { tolerance * (f64::from(f32::EPSILON) / f64::EPSILON) } else { tolerance }
}

/// The positions of the points that are further from the surface than is allowed, and their distances.
fn off_the_surface(sites: &Sites, surface: &TriangleTree, allowed: f64) -> (Vec<usize>, Vec<f64>) {
    let (points, _) = sites.coordinates.as_chunks::<3>();
    let distances = parallel::map_chunks(points, POINTS_PER_TASK, |points| {
        Vec::from_iter(
            points.iter().map(|point| surface.distance(point, allowed / sites.unit) * sites.unit),
        )
    });
    distances.into_iter().flatten().enumerate().filter(|&(_, distance)| distance > allowed).unzip()
}

/// In the unit of the sites.
fn deepest_hole(sites: &Sites, surface: &TriangleTree, radius: f64, tolerance: f64) -> Hole {
    let (points, _) = sites.coordinates.as_chunks::<3>();
    let radius = (radius / sites.unit).clamp(f64::MIN_POSITIVE.sqrt(), f64::MAX.sqrt());
    let tree = BallTree::new(
        points.iter().enumerate().map(|(site, &centre)| Ball { centre, radius, site }).collect(),
    );

    let scene = Scene { tree: &tree, radius, tolerance: tolerance / sites.unit };
    let Deepest { centre, distance, .. } = scene.deepest_hole(&surface.triangles);
    Hole { centre: centre.into(), depth: distance }
}
