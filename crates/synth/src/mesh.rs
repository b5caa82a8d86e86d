//! Values on a square grid, bilinear in between.

/// Values at the nodes of a square grid from the origin, bilinear in between.
#[derive(Clone)]
pub(crate) struct Mesh {
    /// Row after row, from the lowest.
    pub(crate) values: Vec<f64>,
    /// The number of nodes along each axis.
    pub(crate) shape: [usize; 2],
    /// The side of a cell.
    pub(crate) cell: f64,
}

/// Where a point is on a mesh.
struct Location {
    /// The node at the lower left of its cell.
    node: usize,
    /// The place in the cell along each axis, from 0 to 1.
    within: [f64; 2],
}

impl Mesh {
    /// Zeros on a grid that covers a rectangle.
    pub(crate) fn covering(size: [f64; 2], cell: f64) -> Self {
        let shape = size.map(|side| (side / cell) as usize + 2);
        Self { values: vec![0.0; shape[0] * shape[1]], shape, cell }
    }

    #[inline]
    fn locate(&self, point: [f64; 2]) -> Location {
        let [x, y] = point.map(|coordinate| coordinate / self.cell);
        let column = (x as usize).min(self.shape[0] - 2);
        let row = (y as usize).min(self.shape[1] - 2);
        Location { node: row * self.shape[0] + column, within: [x - column as f64, y - row as f64] }
    }

    /// The values round a cell: lower left, lower right, upper left and upper right.
    #[inline]
    fn corners(&self, node: usize) -> [f64; 4] {
        let above = node + self.shape[0];
        [self.values[node], self.values[node + 1], self.values[above], self.values[above + 1]]
    }

    /// Shares an amount among the four nodes round a point.
    #[inline]
    pub(crate) fn add(&mut self, point: [f64; 2], amount: f64) {
        let Location { node, within: [u, v] } = self.locate(point);
        let above = node + self.shape[0];
        let lower_share = amount * (1.0 - v);
        let upper_share = amount * v;

        self.values[node] += lower_share * (1.0 - u);
        self.values[node + 1] += lower_share * u;
        self.values[above] += upper_share * (1.0 - u);
        self.values[above + 1] += upper_share * u;
    }

    #[inline]
    pub(crate) fn value_at(&self, point: [f64; 2]) -> f64 {
        let Location { node, within: [u, v] } = self.locate(point);
        let [a, b, c, d] = self.corners(node);
        lerp(lerp(a, b, u), lerp(c, d, u), v)
    }

    #[inline]
    pub(crate) fn gradient_at(&self, point: [f64; 2]) -> [f64; 2] {
        let Location { node, within: [u, v] } = self.locate(point);
        let [a, b, c, d] = self.corners(node);

        let across = (b - a) * (1.0 - v) + (d - c) * v;
        let up = lerp(c, d, u) - lerp(a, b, u);
        [across / self.cell, up / self.cell]
    }
}

#[inline]
fn lerp(from: f64, to: f64, t: f64) -> f64 {
    from + (to - from) * t
}
