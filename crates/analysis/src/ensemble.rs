//! Point sets in the plane that are measured together.

use crate::error::Error;
use crate::frame::Frame;

/// A rectangle this much longer than wide is a line, and has more frequencies than is any use.
const MAX_ASPECT: f64 = 1e6;

/// One or more point sets in the same rectangle or torus, whose measures are averaged.
///
/// Each set is measured in its own *spacing*, √(area / N), so the sets need not have equal counts.
/// Frequencies are in cycles per spacing, which on the unit torus is in units of √N.
#[derive(Clone, Debug)]
pub struct Ensemble {
    /// The sides, scaled to an area of 1.
    pub(crate) sides: [f64; 2],
    pub(crate) periodic: bool,
    /// The sets of two points or more, in that rectangle.
    pub(crate) sets: Vec<Vec<[f64; 2]>>,
    pub(crate) counts: Vec<usize>,
    /// The user's length of the scaled unit.
    pub(crate) unit: f64,
}

impl Ensemble {
    /// Takes sets of coordinates, point after point. Every point must be in the frame, to single
    /// precision. A set of fewer than two points is counted, and has no other measure.
    pub fn new<S: AsRef<[f64]>>(sets: &[S], frame: &Frame) -> Result<Self, Error> {
        frame.check(&[])?;
        let [width, height] = frame.size[..] else {
            return Err(Error::Dimension { found: frame.dimension(), supported: "2" });
        };
        if !(1.0 / MAX_ASPECT..=MAX_ASPECT).contains(&(width / height)) {
            return Err(Error::Aspect(f64::max(width / height, height / width)));
        }
        let unit = width.sqrt() * height.sqrt();
        let sides = [width / unit, height / unit];
        let mut ensemble =
            Self { sides, periodic: frame.periodic, sets: Vec::new(), counts: Vec::new(), unit };
        let slack = frame.tolerance() + f64::from(f32::EPSILON) * width.min(height);
        for (set, coordinates) in sets.iter().enumerate() {
            frame.check(coordinates.as_ref())?;
            let points = coordinates.as_ref().as_chunks::<2>().0;
            if let Some(point) = points.iter().position(|point| !frame.contains(point, slack)) {
                return Err(Error::Outside { set, point });
            }
            let scaled = |point: &[f64; 2]| {
                [0, 1].map(|i| ((point[i] - frame.origin[i]) / unit).clamp(0.0, sides[i]))
            };
            ensemble.sets.extend((points.len() > 1).then(|| points.iter().map(scaled).collect()));
            ensemble.counts.push(points.len());
        }
        Ok(ensemble)
    }

    /// The mean count of the sets that are measured.
    pub(crate) fn mean_count(&self) -> f64 {
        self.sets.iter().map(Vec::len).sum::<usize>() as f64 / self.sets.len().max(1) as f64
    }
}

/// The number of bins of this width up to `limit`.
pub(crate) fn bin_count(step: f64, limit: f64) -> Result<usize, Error> {
    const MAX_LIMIT: f64 = 32.0;
    const MAX_BINS: f64 = 1e7;
    let bins = (limit / step + 1e-9).floor();
    let is_sensible = step > 0.0 && limit <= MAX_LIMIT && (1.0..=MAX_BINS).contains(&bins);
    if is_sensible { Ok(bins as usize) } else { Err(Error::Bins { step, limit }) }
}
