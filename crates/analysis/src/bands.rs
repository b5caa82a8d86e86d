//! Locating places among the edges of polygons.

type Edge = [[f64; 2]; 2];

/// Edges run together where they are within this many slacks, and the slope between them is under
/// `PARALLEL`. That is more than the samplers take for no area, so a doubtful sliver may be empty.
const OVERLAP_WIDTH: f64 = 2.0;
const PARALLEL: f64 = 1e-3;

/// For each horizontal band, the edges that are within a hairline of it, in order of their polygons.
pub(crate) struct Bands {
    edges: Vec<Vec<(usize, Edge)>>,
    height: f64,
    slack: f64,
}

impl Bands {
    pub(crate) fn new(edges: &[(usize, Edge)], height: f64, slack: f64) -> Self {
        // As many bands as leave an edge in a few of them on average.
        let margin = OVERLAP_WIDTH * slack;
        let climb: f64 = edges.iter().map(|(_, [a, b])| (a[1] - b[1]).abs() + 2.0 * margin).sum();
        let count =
            ((4.0 * edges.len() as f64 * height / climb) as usize).clamp(1, edges.len().max(1));
        let mut bands = Self { edges: vec![Vec::new(); count], height, slack };
        for &(polygon, [a, b]) in edges {
            let range = bands.band(a[1].min(b[1]) - margin)..=bands.band(a[1].max(b[1]) + margin);
            bands.edges[range].iter_mut().for_each(|band| band.push((polygon, [a, b])));
        }
        bands
    }

    fn band(&self, y: f64) -> usize {
        ((y / self.height * self.edges.len() as f64) as usize).min(self.edges.len() - 1)
    }

    pub(crate) fn encloses(&self, [x, y]: [f64; 2]) -> bool {
        let is_left = |(_, [a, b]): &&(usize, Edge)| {
            (a[1] > y) != (b[1] > y) && a[0] + (b[0] - a[0]) * (y - a[1]) / (b[1] - a[1]) < x
        };
        self.edges[self.band(y)]
            .chunk_by(|a, b| a.0 == b.0)
            .any(|edges| edges.iter().filter(is_left).count() % 2 == 1)
    }

    /// Whether a place is inside by more than rounding, even if it is on a slit or a spike.
    pub(crate) fn surrounds(&self, [x, y]: [f64; 2]) -> bool {
        self.encloses([x - self.slack, y]) && self.encloses([x + self.slack, y])
    }

    /// The parts of an edge that have its polygon on one side only. Where two edges run together, as on
    /// a spike or between two holes, they cancel.
    pub(crate) fn boundary_parts(&self, polygon: usize, [a, b]: Edge) -> Vec<Edge> {
        let (along, hairline) = ([b[0] - a[0], b[1] - a[1]], OVERLAP_WIDTH * self.slack);
        let length = along[0].hypot(along[1]);
        let at = |distance: f64| {
            if distance == length { b } else { [0, 1].map(|i| a[i] + distance / length * along[i]) }
        };
        let along_and_aside = |[x, y]: [f64; 2]| {
            let [x, y] = [x - a[0], y - a[1]];
            [x * along[0] + y * along[1], y * along[0] - x * along[1]].map(|value| value / length)
        };
        let stretches_in = |band: usize| {
            let own = self.edges[band].iter().filter(|(own, _)| *own == polygon);
            own.filter_map(|(_, edge)| stretch_on_axis(edge.map(along_and_aside), hairline))
        };
        let bands = self.band(a[1].min(b[1]))..=self.band(a[1].max(b[1]));
        let ends = bands.flat_map(stretches_in).flatten();
        let mut cuts: Vec<f64> =
            ends.filter(|&cut| hairline < cut && cut < length - hairline).collect();
        cuts.extend([0.0, length]);
        cuts.sort_by(f64::total_cmp);
        let borders = |cut: &&[f64]| {
            let middle = (cut[0] + cut[1]) / 2.0;
            let stretches = stretches_in(self.band(at(middle)[1]));
            cut[1] - cut[0] > 2.0 * hairline
                && stretches.filter(|&[from, to]| (from < middle) != (to < middle)).count() % 2 == 1
        };
        cuts.windows(2).filter(borders).map(|cut| [at(cut[0]), at(cut[1])]).collect()
    }

    pub(crate) fn touches(&self, [x, y]: [f64; 2]) -> bool {
        self.edges[self.band(y)].iter().any(|(_, [a, b])| {
            let (along, offset) = ([b[0] - a[0], b[1] - a[1]], [x - a[0], y - a[1]]);
            let share = ((along[0] * offset[0] + along[1] * offset[1])
                / (along[0].powi(2) + along[1].powi(2)))
            .clamp(0.0, 1.0);
            (offset[0] - share * along[0]).hypot(offset[1] - share * along[1]) <= self.slack
        })
    }
}

/// From where to where an edge runs along the x-axis, within `width` of it.
fn stretch_on_axis([[x0, y0], [x1, y1]]: Edge, width: f64) -> Option<[f64; 2]> {
    if (y1 - y0).abs() > PARALLEL * (x1 - x0).abs() || y0.min(y1) > width || y0.max(y1) < -width {
        return None;
    }
    Some([(x0, y0), (x1, y1)].map(|(x, y)| {
        if y.abs() <= width { x } else { x0 + (x1 - x0) * (width.copysign(y) - y0) / (y1 - y0) }
    }))
}
