//! A density that varies over a picture.

use crate::error::{Error, unusable};
use crate::image::height_of;

/// A point keeps this far from a blank pixel, in pixels, so that rounding cannot put it there.
const CLEARANCE: f64 = 1e-6;

/// A point that is carried onto a pixel lands at least this far inside it.
const INSET: f64 = 0.001;

/// How densely points should lie on each pixel of a picture whose longer side is 1, with y upwards.
///
/// # Examples
///
/// ```
/// use chockfull_synth::{Density, Noise, Synthesizer};
///
/// // Of two pixels side by side, the left is blank.
/// let density = Density::new(vec![0.0, 1.0], 2)?;
///
/// let target = Noise::named("blue")?.target()?;
/// let result = Synthesizer::new(target, 100).density(density).max_iterations(5).run()?;
/// assert!(result.points.iter().all(|&[x, y]| x > 0.5 && y < 0.5));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct Density {
    /// Row by row from the lowest.
    pub(crate) weights: Vec<f32>,
    /// The width and the height, in pixels.
    pub(crate) shape: [usize; 2],
}

impl Density {
    /// From weights between 0 and 1, row by row from the top. A pixel of weight 0 gets no point.
    ///
    /// # Errors
    ///
    /// [`Error::Unusable`] if the weights do not make whole rows of `width`, if one is not from 0
    /// to 1, or if all are 0.
    ///
    /// # Examples
    ///
    /// ```
    /// use chockfull_synth::Density;
    ///
    /// let density = Density::new(vec![0.5, 1.0], 2)?;
    /// assert_eq!(density.size(), [1.0, 0.5]);
    /// assert_eq!(density.ink(), 0.375);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn new(mut weights: Vec<f32>, width: usize) -> Result<Self, Error> {
        let height = height_of(&weights, width)?;
        if weights.iter().all(|&weight| weight == 0.0) {
            return unusable(
                "the image is blank, so there is nowhere to put a point; use another, or invert it",
            );
        }

        // Turning the picture half round and then mirroring each row puts the lowest row first.
        weights.reverse();
        for row in weights.chunks_exact_mut(width) {
            row.reverse();
        }
        Ok(Self { weights, shape: [width, height] })
    }

    /// The width and the height, the larger of which is 1.
    pub fn size(&self) -> [f64; 2] {
        self.shape.map(|pixels| pixels as f64 / self.longest())
    }

    /// The integral of the weights: the area that they would cover in black.
    pub fn ink(&self) -> f64 {
        total_weight(&self.weights) / self.longest().powi(2)
    }

    /// The longer side, in pixels.
    pub(crate) fn longest(&self) -> f64 {
        self.shape[0].max(self.shape[1]) as f64
    }

    /// Whether a point may be here: inside, on a pixel with weight, and not within rounding of one
    /// without. That is tested a little to the lower left and a little to the upper right.
    pub(crate) fn allows(&self, point: [f64; 2]) -> bool {
        let [x, y] = point.map(|coordinate| coordinate * self.longest());
        self.has_weight_at(x - CLEARANCE, y - CLEARANCE)
            && self.has_weight_at(x + CLEARANCE, y + CLEARANCE)
    }

    /// Whether a place, given in pixels, is on a pixel with weight.
    #[inline]
    fn has_weight_at(&self, x: f64, y: f64) -> bool {
        let [width, height] = self.shape;
        let is_inside = (0.0..width as f64).contains(&x) && (0.0..height as f64).contains(&y);
        is_inside && self.weights[y as usize * width + x as usize] > 0.0
    }

    /// Carries points of the unit square onto the picture, so that uniform ones get its density.
    ///
    /// This is inverse transform sampling: y picks a row by the rows' weights, and x a pixel in
    /// that row. The points are left sorted by y, so that each row is added up once.
    pub(crate) fn transport(&self, points: &mut [[f64; 2]]) {
        let [width, _] = self.shape;
        let rows = Cumulative::new(self.weights.chunks_exact(width).map(total_weight));

        points.sort_by(|a, b| a[1].total_cmp(&b[1]));

        let mut current_row = None;
        let mut columns = Cumulative::new([]);
        for point in points {
            let row = rows.invert(point[1]);
            if current_row != Some(row.pixel) {
                let weights = &self.weights[row.pixel * width..][..width];
                columns = Cumulative::new(weights.iter().copied().map(f64::from));
                current_row = Some(row.pixel);
            }

            let column = columns.invert(point[0]);
            *point = [column.position / self.longest(), row.position / self.longest()];
        }
    }
}

fn total_weight(weights: &[f32]) -> f64 {
    weights.iter().copied().map(f64::from).sum()
}

/// The running totals of the weights along a line of pixels, from zero.
struct Cumulative {
    totals: Vec<f64>,
}

/// A place along a line of pixels.
struct Quantile {
    pixel: usize,
    /// In pixels from the start of the line.
    position: f64,
}

impl Cumulative {
    fn new(weights: impl IntoIterator<Item = f64>) -> Self {
        let mut total = 0.0;
        let mut totals = vec![total];
        for weight in weights {
            total += weight;
            totals.push(total);
        }
        Self { totals }
    }

    /// The place that has this share of the weight before it. The whole weight must be positive.
    fn invert(&self, share: f64) -> Quantile {
        // Stopping short of the whole keeps a share of 1 on a pixel with weight.
        let whole = self.totals[self.totals.len() - 1];
        let reached = (share * whole).min(whole.next_down());
        let pixel = self.totals.partition_point(|&total| total <= reached) - 1;

        let before = self.totals[pixel];
        let after = self.totals[pixel + 1];
        let within = (1.0 - 2.0 * INSET) * (reached - before) / (after - before);
        Quantile { pixel, position: pixel as f64 + INSET + within }
    }
}
