//! The largest empty ball of a point set.

/// The place in a domain that is furthest from all points.
///
/// # Examples
///
/// ```
/// use chockfull_analysis::{Frame, spacing};
///
/// let corners = [0.0, 0.0, 6.0, 0.0, 6.0, 8.0, 0.0, 8.0];
/// let hole = spacing(&corners, &Frame::new([6.0, 8.0]))?.hole;
/// assert_eq!(hole.centre, [3.0, 4.0]);
/// assert_eq!(hole.depth, 5.0);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Hole {
    /// Where it is.
    pub centre: Vec<f64>,
    /// Its distance to the nearest point, which is the covering radius. Infinite if there is none.
    pub depth: f64,
}
