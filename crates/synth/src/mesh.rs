//! Values on a square grid, bilinear in between.

/// The local spacing is at most this many times the typical one, which bounds a neighbourhood.
const MAX_SPACING: f64 = 4.0;

/// Values at the nodes of a square grid from the origin, bilinear in between.
#[derive(Clone)]
pub(crate) struct Mesh {
    pub(crate) values: Vec<f64>,
    pub(crate) shape: [usize; 2],
    pub(crate) cell: f64,
}

impl Mesh {
    pub(crate) fn covering(size: [f64; 2], cell: f64) -> Self {
        let shape = size.map(|side| (side / cell) as usize + 2);
        Self { values: vec![0.0; shape[0] * shape[1]], shape, cell }
    }

    #[inline]
    fn locate(&self, point: [f64; 2]) -> (usize, [f64; 2]) {
        let [x, y] = point.map(|at| at / self.cell);
        let (column, row) =
            ((x as usize).min(self.shape[0] - 2), (y as usize).min(self.shape[1] - 2));
        (row * self.shape[0] + column, [x - column as f64, y - row as f64])
    }

    #[inline]
    pub(crate) fn add(&mut self, point: [f64; 2], amount: f64) {
        let (node, [u, v]) = self.locate(point);
        for (start, share) in [(node, 1.0 - v), (node + self.shape[0], v)] {
            self.values[start] += amount * share * (1.0 - u);
            self.values[start + 1] += amount * share * u;
        }
    }

    /// The value and the gradient.
    #[inline]
    pub(crate) fn at(&self, point: [f64; 2]) -> (f64, [f64; 2]) {
        let (node, [u, v]) = self.locate(point);
        let [a, b, c, d] =
            [0, 1, self.shape[0], self.shape[0] + 1].map(|step| self.values[node + step]);
        let (low, high) = (a + (b - a) * u, c + (d - c) * u);
        (
            low + (high - low) * v,
            [((b - a) * (1.0 - v) + (d - c) * v) / self.cell, (high - low) / self.cell],
        )
    }

    /// The spacing at each node, from the counts round it and the area that they are on.
    pub(crate) fn spacings(&self, size: [f64; 2]) -> Self {
        let share = |axis: usize, node: usize| {
            let tent = |to: f64| {
                if to < 0.0 {
                    (1.0 + to).max(0.0).powi(2) / 2.0
                } else {
                    1.0 - (1.0 - to).max(0.0).powi(2) / 2.0
                }
            };
            self.cell * (tent(size[axis] / self.cell - node as f64) - tent(-(node as f64)))
        };
        let near = |axis: usize, node: usize| {
            (node.saturating_sub(1)..self.shape[axis].min(node + 2))
                .map(move |other| (other, if other == node { 2.0 } else { 1.0 }))
        };
        let spacing = |node: usize| {
            let (mut count, mut area) = (0.0, 0.0);
            for ((x, across), (y, up)) in near(1, node / self.shape[0])
                .flat_map(|y| near(0, node % self.shape[0]).map(move |x| (x, y)))
            {
                count += across * up * self.values[y * self.shape[0] + x];
                area += across * up * share(0, x) * share(1, y);
            }
            (area / count).sqrt().min(MAX_SPACING)
        };
        Self { values: (0..self.values.len()).map(spacing).collect(), ..*self }
    }
}
