//! The box of a particle simulation.

/// The box that particles lie in. It always has three edges, which may be slanted.
///
/// # Examples
///
/// ```
/// use chockfull_formats::{Cell, Encoder, Format};
///
/// let cell = Cell::upright(&[0.0, 0.0], &[4.0, 3.0], true);
/// let file = Encoder::new(Format::Xyz, 2)?.in_cell(cell).file(&[]);
/// assert!(String::from_utf8(file)?.contains(r#"pbc="T T F""#));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Cell {
    /// The corner from which the edges run.
    pub origin: [f64; 3],
    /// The three edges.
    pub edges: [[f64; 3]; 3],
    /// Whether it wraps round along each edge.
    pub periodic: [bool; 3],
}

impl Cell {
    /// An upright box, by its lowest corner and its sides. Along an axis that they lack, it runs from
    /// −½ to ½ and does not wrap round.
    pub fn upright(low: &[f64], size: &[f64], periodic: bool) -> Self {
        let mut cell = Self { origin: [0.0; 3], edges: [[0.0; 3]; 3], periodic: [false; 3] };
        for axis in 0..3 {
            cell.origin[axis] = low.get(axis).copied().unwrap_or(-0.5);
            cell.edges[axis][axis] = size.get(axis).copied().unwrap_or(1.0);
            cell.periodic[axis] = periodic && axis < size.len();
        }
        cell
    }

    /// The box of LAMMPS with these lowest and highest bounds, and the tilts xy, xz and yz.
    pub(crate) fn tilted(
        bounds: [[f64; 2]; 3],
        [xy, xz, yz]: [f64; 3],
        periodic: [bool; 3],
    ) -> Self {
        let [width, depth, height] = bounds.map(|[low, high]| high - low);
        Self {
            origin: bounds.map(|[low, _]| low),
            edges: [[width, 0.0, 0.0], [xy, depth, 0.0], [xz, yz, height]],
            periodic,
        }
    }

    /// Whether LAMMPS can take it as it is: its first edge is along x, and its second in the plane.
    pub fn suits_lammps(&self) -> bool {
        let [a, b, c] = self.edges;
        [a[1], a[2], b[2]] == [0.0; 3] && a[0] > 0.0 && b[1] > 0.0 && c[2] > 0.0
    }

    /// Turns shares of the edges into coordinates.
    pub(crate) fn unscale(&self, point: &mut [f64]) {
        let mut place = self.origin;
        for (share, edge) in point.iter().zip(self.edges) {
            for (coordinate, along) in place.iter_mut().zip(edge) {
                *coordinate += share * along;
            }
        }
        point.copy_from_slice(&place[..point.len()]);
    }
}
