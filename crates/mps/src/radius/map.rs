//! A radius for each place of a box.

use std::fmt;
use std::ops::RangeInclusive;
use std::sync::{Arc, OnceLock};

use super::pyramid::{MOST_AXES, Pyramid};
use crate::error::Error;

/// The most that a map's largest radius may be, as a multiple of its least. Its square must be finite.
const LARGEST_RATIO: f64 = 1e100;

/// The most that the radius may rise over a unit of length. A steep valley is a sliver that darts must hit, which
/// takes the square root of the slope in darts for each sample, and in space its two-thirds power.
const STEEPEST_SLOPE: f64 = 1e7;

/// Radii on a regular grid over the box of a domain, in two or three dimensions. It is cheap to clone.
///
/// ```
/// use chockfull_mps::{Domain, RadiusMap, Sampler};
///
/// // The radius rises from 1 on the left to 4 on the right.
/// let ramp = RadiusMap::new([2, 2], [1.0, 1.0, 4.0, 4.0])?;
/// let samples = Sampler::varying(Domain::new([100.0, 50.0]), ramp).sample()?;
///
/// let on_the_left = samples.iter().filter(|point| point[0] < 50.0).count();
/// assert!(on_the_left > 3 * (samples.len() - on_the_left));
/// # Ok::<(), chockfull_mps::Error>(())
/// ```
#[derive(Clone)]
pub struct RadiusMap(Arc<Grid>);

struct Grid {
    shape: Vec<usize>,
    /// With the last axis changing fastest.
    radii: Vec<f64>,
    interpolation: Interpolation,
    /// The least and the largest finite radius.
    range: RangeInclusive<f64>,
    /// That of the first job to need one.
    pyramid: OnceLock<Arc<Pyramid>>,
}

/// What the radii of a map stand for.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Interpolation {
    /// The nodes of a grid, between which it is multilinear.
    Nodes,
    /// The cells of a grid, in each of which it is level.
    Cells,
}

impl RadiusMap {
    /// The radii at the nodes of a grid that spans the box from corner to corner. Between them the
    /// radius is interpolated multilinearly.
    ///
    /// `shape` has the number of nodes along each axis, and the last axis changes fastest in `radii`.
    /// Along an axis with one node the radius does not change.
    ///
    /// # Errors
    ///
    /// [`Error::MapShape`] unless there are two or three axes and a radius for each node,
    /// [`Error::MapRadius`] for a radius that is not positive and finite, and [`Error::MapRatio`] if
    /// one is over 10¹⁰⁰ times another.
    pub fn new(shape: impl Into<Vec<usize>>, radii: impl Into<Vec<f64>>) -> Result<Self, Error> {
        Self::checked(shape.into(), radii.into(), Interpolation::Nodes)
    }

    /// The radii in the cells of a grid, such as the pixels of a picture. A cell whose radius is
    /// infinite gets no points.
    ///
    /// ```
    /// use chockfull_mps::{Domain, RadiusMap, Sampler};
    ///
    /// let left_half = RadiusMap::of_cells([2, 1], [1.0, f64::INFINITY])?;
    /// let samples = Sampler::varying(Domain::new([20.0, 20.0]), left_half).sample()?;
    /// assert!(samples.iter().all(|point| point[0] < 10.0));
    /// # Ok::<(), chockfull_mps::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Those of [`new`](Self::new), but an infinite radius is refused only if all are.
    pub fn of_cells(
        shape: impl Into<Vec<usize>>,
        radii: impl Into<Vec<f64>>,
    ) -> Result<Self, Error> {
        Self::checked(shape.into(), radii.into(), Interpolation::Cells)
    }

    fn checked(
        shape: Vec<usize>,
        radii: Vec<f64>,
        interpolation: Interpolation,
    ) -> Result<Self, Error> {
        let nodes = shape.iter().try_fold(1, |nodes: usize, &along| nodes.checked_mul(along));
        if !(2..=MOST_AXES).contains(&shape.len()) || radii.is_empty() || nodes != Some(radii.len())
        {
            return Err(Error::MapShape { shape, found: radii.len() });
        }

        let refusal = |position: usize| Error::MapRadius {
            index: index_of(position, &shape),
            radius: radii[position],
        };
        let mut least = f64::INFINITY;
        let mut largest: f64 = 0.0;

        for (position, &radius) in radii.iter().enumerate() {
            if radius.is_normal() && radius > 0.0 {
                least = least.min(radius);
                largest = largest.max(radius);
            } else if radius != f64::INFINITY || interpolation == Interpolation::Nodes {
                return Err(refusal(position));
            }
        }
        if least > largest {
            return Err(refusal(0));
        }
        if largest / least > LARGEST_RATIO {
            return Err(Error::MapRatio { least, largest });
        }

        let range = least..=largest;
        Ok(Self(Arc::new(Grid { shape, radii, interpolation, range, pyramid: OnceLock::new() })))
    }

    /// The number of nodes or cells along each axis.
    pub fn shape(&self) -> &[usize] {
        &self.0.shape
    }

    /// The radii, with the last axis changing fastest.
    pub fn radii(&self) -> &[f64] {
        &self.0.radii
    }

    /// From its least radius to its largest finite one.
    pub fn range(&self) -> RangeInclusive<f64> {
        self.0.range.clone()
    }

    pub(crate) fn interpolation(&self) -> Interpolation {
        self.0.interpolation
    }

    /// Refuses it if it is too steep once it is scaled and laid over a box of this size.
    pub(crate) fn check_slope(&self, scale: f64, size: &[f64]) -> Result<(), Error> {
        let Grid { shape, radii, interpolation, range, .. } = &*self.0;

        // Between radii that both reach across the box, the slope does not matter.
        let across = 2.0 * size.iter().copied().fold(0.0, libm::hypot);

        for axis in (0..shape.len()).filter(|_| *interpolation == Interpolation::Nodes) {
            let spacing = size[axis] / (shape[axis] - 1) as f64;
            let most_rise = STEEPEST_SLOPE * spacing;
            if scale * (range.end() - range.start()) <= most_rise {
                continue;
            }

            let stride: usize = shape[axis + 1..].iter().product();
            let has_next = |position: &usize| position / stride % shape[axis] + 1 < shape[axis];
            for position in (0..radii.len()).filter(has_next) {
                let [from, to] = [position, position + stride].map(|node| scale * radii[node]);
                let rise = (to - from).abs();
                if rise > most_rise && from.min(to) < across {
                    return Err(Error::MapSlope {
                        index: index_of(position, shape),
                        axis,
                        slope: rise / spacing,
                    });
                }
            }
        }
        Ok(())
    }

    /// Its pyramid with these delays. Runs in one domain share it.
    pub(crate) fn pyramid(&self, delays: [u32; MOST_AXES]) -> Arc<Pyramid> {
        let build = || Arc::new(Pyramid::new(self.shape(), self.radii(), delays));
        let first = self.0.pyramid.get_or_init(build);
        if first.delays == delays { first.clone() } else { build() }
    }
}

impl fmt::Debug for RadiusMap {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Grid { shape, interpolation, range, .. } = &*self.0;
        let mut fields = f.debug_struct("RadiusMap");
        fields.field("shape", shape).field("interpolation", interpolation).field("range", range);
        fields.finish_non_exhaustive()
    }
}

/// The index along each axis of the value at this position.
fn index_of(mut position: usize, shape: &[usize]) -> Vec<usize> {
    let mut index = vec![0; shape.len()];
    for (along, length) in index.iter_mut().zip(shape).rev() {
        *along = position % length;
        position /= length;
    }
    index
}
