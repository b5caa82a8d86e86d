//! Point sets in the plane that are measured together.

use crate::error::Error;
use crate::frame::Frame;

/// A rectangle this much longer than wide is a line, and has more frequencies than is any use.
const MAX_ASPECT: f64 = 1e6;

/// One or more point sets in the same rectangle or torus, whose measures are averaged.
///
/// Each set is measured in its own *spacing*, √(area / N), so the sets need not have equal counts.
/// Frequencies are in cycles per spacing, which on the unit torus is in units of √N.
///
/// # Examples
///
/// ```
/// use chockfull_analysis::{Ensemble, Frame};
///
/// // A square lattice of 10 × 10 points on a torus.
/// let lattice: Vec<f64> = (0..100).flat_map(|i| [i % 10, i / 10]).map(f64::from).collect();
/// let ensemble = Ensemble::new(&[lattice], &Frame::new([10.0, 10.0]).periodic(true))?;
///
/// let distribution = ensemble.radial_distribution(0.3, 3.0)?;
/// assert_eq!(distribution.values[..3], [0.0; 3]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Ensemble {
    /// The sides, scaled to an area of 1.
    pub(crate) sides: [f64; 2],
    pub(crate) periodic: bool,
    /// The sets of two points or more, in that rectangle.
    pub(crate) sets: Vec<Vec<[f64; 2]>>,
    /// The number of points in every set, measured or not.
    pub(crate) counts: Vec<usize>,
    /// The user's length of the scaled unit.
    pub(crate) unit: f64,
}

impl Ensemble {
    /// Takes sets of coordinates, point after point. Every point must be in the frame, to single
    /// precision. A set of fewer than two points is counted, and has no other measure.
    ///
    /// # Errors
    ///
    /// - Those of [`Frame::check`], for the frame and each set.
    /// - [`Error::Dimension`] if the frame does not have two sides.
    /// - [`Error::Aspect`] if one is over a million times the other.
    /// - [`Error::Outside`] if a point is not in the frame.
    ///
    /// # Examples
    ///
    /// ```
    /// use chockfull_analysis::{Ensemble, Error, Frame};
    ///
    /// let sets = [vec![0.1, 0.2, 0.6, 0.7], vec![0.5, 1.5]];
    /// assert!(Ensemble::new(&sets, &Frame::new([1.0, 2.0])).is_ok());
    ///
    /// let refused = Ensemble::new(&sets, &Frame::new([1.0, 1.0]));
    /// assert_eq!(refused.unwrap_err(), Error::Outside { set: 1, point: 0 });
    /// ```
    pub fn new<S: AsRef<[f64]>>(sets: &[S], frame: &Frame) -> Result<Self, Error> {
        let [width, height] = rectangle_of(frame)?;
        let unit = width.sqrt() * height.sqrt();
        let sides = [width / unit, height / unit];

        let tolerance = frame.tolerance() + f64::from(f32::EPSILON) * width.min(height);
        let scaled = |point: &[f64; 2]| {
            [0, 1].map(|axis| ((point[axis] - frame.origin[axis]) / unit).clamp(0.0, sides[axis]))
        };

        let mut measured = Vec::new();
        let mut counts = Vec::new();
        for (set, coordinates) in sets.iter().enumerate() {
            let coordinates = coordinates.as_ref();
            frame.check(coordinates)?;

            let (points, _) = coordinates.as_chunks::<2>();
            if let Some(point) = points.iter().position(|point| !frame.contains(point, tolerance)) {
                return Err(Error::Outside { set, point });
            }

            counts.push(points.len());
            if points.len() > 1 {
                measured.push(points.iter().map(scaled).collect());
            }
        }

        Ok(Self { sides, periodic: frame.periodic, sets: measured, counts, unit })
    }

    /// The mean count of the sets that are measured.
    pub(crate) fn mean_count(&self) -> f64 {
        let total: usize = self.sets.iter().map(Vec::len).sum();
        total as f64 / self.sets.len().max(1) as f64
    }
}

/// The width and the height of a frame, if it is a rectangle that can be measured.
fn rectangle_of(frame: &Frame) -> Result<[f64; 2], Error> {
    frame.check(&[])?;
    let [width, height] = frame.size[..] else {
        return Err(Error::Dimension { found: frame.dimension(), supported: "2" });
    };

    if !(1.0 / MAX_ASPECT..=MAX_ASPECT).contains(&(width / height)) {
        return Err(Error::Aspect(f64::max(width / height, height / width)));
    }
    Ok([width, height])
}
