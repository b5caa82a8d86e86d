//! What the algorithms share in which every cell holds a candidate and its arrival time.

use geom::{Point, Real};

use super::run::Run;
use crate::error::Error;

/// A cell's place in the order of arrival. Equal times go by the cells' numbers.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub(crate) struct Turn {
    pub(crate) time: f64,
    pub(crate) cell: usize,
}

/// The first dart to land in a cell.
pub(crate) struct FirstDart {
    /// From the cell's own corner.
    pub(crate) candidate: Point<f64>,
    pub(crate) time: f64,
}

impl FirstDart {
    /// It is uniform in a cell with these sides, and comes after a wait whose rate is the cell's area.
    #[inline]
    pub(crate) fn draw(sides: Point<f64>, run: &mut Run<'_>) -> Result<Self, Error> {
        run.throw()?;
        let [u, v, wait] = run.uniforms();

        let candidate = Point::new(u * sides.x, v * sides.y);
        Ok(Self { candidate, time: wait.exponential() / (sides.x * sides.y) })
    }
}
