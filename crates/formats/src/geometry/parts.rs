//! What a geometry is made of.

/// A polygon's rings: its outline, and then its holes.
pub type Polygon = Vec<Vec<[f64; 2]>>;

/// How deeply collections may nest.
pub(crate) const MAX_DEPTH: usize = 32;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Position {
    pub(crate) place: [f64; 2],
    pub(crate) height: Option<f64>,
}

/// The parts of a geometry of any type.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Geometry {
    pub(crate) polygons: Vec<Polygon>,
    pub(crate) points: Vec<Position>,
    /// Lines are of no use here, except to say why there are no points.
    pub(crate) has_lines: bool,
    /// The code of its coordinate system in the register of EPSG, if it states one.
    pub(crate) code: Option<u32>,
}

impl Geometry {
    /// Adds a polygon, unless it is empty.
    pub(crate) fn add_polygon(&mut self, polygon: Polygon) {
        if !polygon.is_empty() {
            self.polygons.push(polygon);
        }
    }

    /// What it has that is no point.
    pub(crate) fn other_than_points(&self) -> Option<&'static str> {
        if !self.polygons.is_empty() {
            return Some("Polygon");
        }
        self.has_lines.then_some("LineString")
    }
}
