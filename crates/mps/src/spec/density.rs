//! About how many points a domain holds.
//!
//! The search for a radius starts from these estimates, and `white` and `jittered` take their counts
//! from them. Changing one therefore changes released points.

/// Points per unit volume, in radii, of a maximal sampling in 1 to 5 dimensions.
const DENSITY: [f64; 5] = [0.7476, 0.6966, 0.7337, 0.8433, 1.0382];

/// The factor by which the density grows with each dimension beyond those.
const GROWTH: f64 = 1.3;

/// Along a wall points are denser, as if the domain went on for this many radii.
pub(crate) const WALL_BONUS: f64 = 0.3;

/// A side that is no longer than this, in radii, counts as no dimension at all.
const THIN: f64 = 0.7;

/// About how many points fill a box whose sides are given in radii.
pub(crate) fn points_in_box(sides: &[f64], has_walls: bool) -> f64 {
    let bonus = if has_walls { 2.0 * WALL_BONUS } else { 0.0 };
    let mut volume = 1.0;
    let mut dimension = 0;

    for &side in sides.iter().filter(|&&side| side > THIN) {
        volume *= side + bonus;
        dimension += 1;
    }
    volume * density(dimension)
}

/// The same for a shape with this area and length of outline, in radii.
pub(crate) fn points_in_shape(area: f64, perimeter: f64) -> f64 {
    (density(2) * (area + WALL_BONUS * perimeter)).max(1.0)
}

/// Points per unit volume, in radii.
pub(crate) fn density(dimension: usize) -> f64 {
    if dimension == 0 {
        return 1.0;
    }
    let known = dimension.min(DENSITY.len());
    DENSITY[known - 1] * GROWTH.powi((dimension - known) as i32)
}
