//! Sorting the rings of a shape into polygons. A Shapefile says only that outlines run clockwise, and
//! holes the other way.

use crate::geometry::parts::Polygon;

/// How many vertices of a hole are tried, since it may touch its outline at some.
const VOTES: usize = 5;

struct Ring {
    vertices: Vec<[f64; 2]>,
    /// Positive for an outline.
    area: f64,
    low: [f64; 2],
    high: [f64; 2],
}

impl Ring {
    fn new(vertices: Vec<[f64; 2]>) -> Self {
        let first = vertices[0];
        let mut ring = Self { vertices: Vec::new(), area: 0.0, low: first, high: first };

        for [from, to] in edges(&vertices) {
            ring.area += (to[0] - from[0]) * ((from[1] - first[1]) + (to[1] - first[1])) / 2.0;
            ring.low = [0, 1].map(|axis| ring.low[axis].min(to[axis]));
            ring.high = [0, 1].map(|axis| ring.high[axis].max(to[axis]));
        }
        Self { vertices, ..ring }
    }

    /// Whether its box has the middle of another's. A hole may stick out a little.
    fn may_hold(&self, hole: &Self) -> bool {
        let has_middle = |axis: usize| {
            (self.low[axis]..=self.high[axis]).contains(&hole.low[axis].midpoint(hole.high[axis]))
        };
        has_middle(0) && has_middle(1) && self.area >= -hole.area
    }

    fn holds(&self, hole: &Self) -> bool {
        let voters = hole.vertices.iter().step_by(hole.vertices.len().div_ceil(VOTES));
        2 * voters.clone().filter(|&&vertex| self.surrounds(vertex)).count() > voters.count()
    }

    fn surrounds(&self, [x, y]: [f64; 2]) -> bool {
        let passes_on_the_right = |[from, to]: &[[f64; 2]; 2]| {
            (from[1] > y) != (to[1] > y)
                && x < from[0] + (y - from[1]) / (to[1] - from[1]) * (to[0] - from[0])
        };
        edges(&self.vertices).filter(passes_on_the_right).count() % 2 == 1
    }
}

fn edges(vertices: &[[f64; 2]]) -> impl Iterator<Item = [[f64; 2]; 2]> {
    vertices.iter().zip(vertices.iter().cycle().skip(1)).map(|(&from, &to)| [from, to])
}

/// Gives each hole to the smallest outline round it. One that has none is an outline itself.
pub(super) fn into_polygons(rings: Vec<Vec<[f64; 2]>>) -> Vec<Polygon> {
    let mut rings: Vec<Ring> =
        rings.into_iter().filter(|ring| !ring.is_empty()).map(Ring::new).collect();

    // Some programs write every ring the other way round.
    let largest = rings.iter().map(|ring| ring.area).max_by(|a, b| a.abs().total_cmp(&b.abs()));
    if largest.is_some_and(|area| area < 0.0) {
        for ring in &mut rings {
            ring.area = -ring.area;
        }
    }

    let (outlines, holes): (Vec<Ring>, Vec<Ring>) =
        rings.into_iter().partition(|ring| ring.area >= 0.0);
    let mut by_area: Vec<usize> = (0..outlines.len()).collect();
    by_area.sort_by(|&a, &b| outlines[a].area.total_cmp(&outlines[b].area));

    let owner = |hole: &Ring| {
        let candidates: Vec<usize> =
            by_area.iter().copied().filter(|&i| outlines[i].may_hold(hole)).collect();

        // The largest would take the longest to test. If it is wrong, the polygon's own check shows it.
        let (&largest, smaller) = candidates.split_last()?;
        Some(smaller.iter().copied().find(|&i| outlines[i].holds(hole)).unwrap_or(largest))
    };
    let owners: Vec<Option<usize>> = holes.iter().map(owner).collect();

    let mut polygons: Vec<Polygon> = outlines.into_iter().map(|ring| vec![ring.vertices]).collect();
    for (hole, owner) in holes.into_iter().zip(owners) {
        match owner {
            Some(owner) => polygons[owner].push(hole.vertices),
            None => polygons.push(vec![hole.vertices]),
        }
    }
    polygons
}
