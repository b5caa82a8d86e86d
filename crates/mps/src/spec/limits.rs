//! What is refused at the door, and why.

use geom::Real;

use crate::Error;

/// The most points that a job may make unless [`max_points`](crate::Sampler::max_points) says more.
pub const DEFAULT_MAX_POINTS: u64 = 1_000_000_000;

/// A radius must span this many rounding errors of the largest coordinate, or rounding the output
/// would visibly break the separation. In f64 that allows coordinates of 2^40 radii.
const ROUNDINGS_PER_RADIUS: f64 = 4096.0;

/// The thinnest side, in rounding errors of the radius. The geometry's errors across a sliver are
/// of the second order, so they stay far below this.
const THINNEST_SIDE: f64 = 1.0 / 256.0;

/// Limits follow the precision up to that of f64, in which cells are counted.
fn epsilon<T: Real>(radius: &T) -> f64 {
    radius.epsilon().to_f64().max(f64::EPSILON)
}

pub(crate) fn check_radius<T: Real>(radius: &T) -> Result<(), Error> {
    let radius = radius.to_f64();
    if radius.is_normal() && radius > 0.0 { Ok(()) } else { Err(Error::Radius(radius)) }
}

pub(crate) fn check_side<T: Real>(
    origin: &T,
    side: &T,
    radius: &T,
    periodic: bool,
) -> Result<(), Error> {
    let (low, length, epsilon) = (origin.to_f64(), side.to_f64(), epsilon(radius));
    if !(length > 0.0 && length.is_finite()) {
        return Err(Error::Size(length));
    }
    if !(low + length).is_finite() {
        return Err(Error::Origin(low + length));
    }
    check_resolved(low.abs().max((low + length).abs()), radius)?;
    let least = (radius.to_f64() * epsilon * THINNEST_SIDE).max(low.abs() * epsilon);
    if length < least {
        return Err(Error::ThinSide { side: length, least });
    }
    if periodic && *side < radius.twice() {
        return Err(Error::ShortPeriod { side: length, least: radius.twice().to_f64() });
    }
    Ok(())
}

pub(crate) fn check_resolved<T: Real>(coordinate: f64, radius: &T) -> Result<(), Error> {
    let (least, radius) = (coordinate * (epsilon(radius) * ROUNDINGS_PER_RADIUS), radius.to_f64());
    if radius >= least { Ok(()) } else { Err(Error::Unresolved { radius, coordinate, least }) }
}

/// Refuses a job of this many bytes if it is over the caller's limit or the allocator's.
pub(crate) fn check_memory(bytes: f64, limit: u64) -> Result<(), Error> {
    // Asking the allocator costs more than a small job does.
    let small = bytes < 1e7;
    if bytes <= limit as f64 && (small || Vec::<u8>::new().try_reserve(bytes as usize).is_ok()) {
        Ok(())
    } else {
        Err(Error::Memory { bytes })
    }
}

pub(crate) fn bytes_per_number(precision: u32) -> f64 {
    8.0 * f64::from(precision.div_ceil(64))
}

/// Points per unit volume, in radii, of a maximal sampling in 1 to 5 dimensions. It grows by
/// some 30% with each one more.
const DENSITY: [f64; 5] = [0.7476, 0.6966, 0.7337, 0.8433, 1.0382];

/// About how many points fill a box whose sides are given in radii. Along a wall they are denser,
/// as if each side were a little longer; a thin side counts as no dimension at all.
pub(crate) fn expected_points(sides: &[f64], walls: bool) -> f64 {
    let long: Vec<f64> = sides.iter().copied().filter(|&side| side > 0.7).collect();
    let density = long
        .len()
        .checked_sub(1)
        .map_or(1.0, |index| DENSITY[index.min(4)] * 1.3f64.powi(index.saturating_sub(4) as i32));
    long.iter().map(|side| side + if walls { 0.6 } else { 0.0 }).product::<f64>() * density
}

/// The same for a shape with this area and length of outline, in radii.
pub(crate) fn expected_in_shape(area: f64, length: f64) -> f64 {
    (DENSITY[1] * (area + 0.3 * length)).max(1.0)
}
