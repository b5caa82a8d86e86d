//! What an outline is made of.

/// A polygon's rings: its outline, and then its holes.
pub type Polygon = Vec<Vec<[f64; 2]>>;
