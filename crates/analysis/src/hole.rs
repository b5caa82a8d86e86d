//! The largest empty ball of a point set.

/// The place in a domain that is furthest from all points.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Hole {
    /// Where it is.
    pub centre: Vec<f64>,
    /// Its distance to the nearest point, which is the covering radius. Infinite if there is none.
    pub depth: f64,
}
