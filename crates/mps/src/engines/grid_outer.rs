//! GridOuter-MPS (Ebeida et al. 2011): darts at whole cells, and then at polygons round the gaps.

use geom::{Edge, Point, Region, Triangle};

use super::Run;
use super::board::Board;
use crate::Error;

/// The first phase throws this many darts for each cell of the grid.
const FIRST_DARTS: usize = 2;

/// A gap smaller than this, in radii, is rounding, and might turn every dart away.
const SMALLEST_GAP: f64 = 8.0 * f64::EPSILON;

pub(super) fn fill(run: &mut Run<'_>) -> Result<(), Error> {
    let mut board = Board::new(run);
    let mut open: Vec<usize> = (0..board.len()).collect();
    for _ in 0..FIRST_DARTS * board.len() {
        if open.is_empty() {
            break;
        }
        let (index, [u, v]) = (run.index(open.len()), run.uniforms());
        if board.is_open(open[index]) {
            let dart = Point::new(u * board.lattice.sides.x, v * board.lattice.sides.y);
            throw(run, &mut board, open[index], dart)?;
        }
        if !board.is_open(open[index]) {
            open.swap_remove(index);
        }
    }
    open.sort_unstable();
    let (mut region, mut triangles, mut totals) = (Region::default(), Vec::new(), Vec::new());
    loop {
        let mut total = 0.0;
        open.retain(|&cell| {
            let before = triangles.len();
            if board.is_open(cell) {
                board.scoop(cell, &mut region, run);
                for triangle in outer_triangles(&region) {
                    total += triangle.area();
                    triangles.push((cell, triangle));
                    totals.push(total);
                }
            }
            triangles.len() > before
        });
        if open.is_empty() {
            return Ok(());
        }
        run.counts.levels += 1;
        // A polygon that has become too large since it was built still holds its gap, so it is fair.
        for _ in 0..open.len() {
            let [pick, u, v] = run.uniforms();
            let (cell, triangle) =
                triangles[totals[..totals.len() - 1].partition_point(|&sum| sum <= pick * total)];
            if board.is_open(cell) {
                run.counts.resamplings += 1;
                throw(run, &mut board, cell, triangle.point_at(&u, &v))?;
            }
        }
        triangles.clear();
        totals.clear();
    }
}

fn throw(run: &mut Run<'_>, board: &mut Board, cell: usize, dart: Point<f64>) -> Result<(), Error> {
    if board.disks(cell).any(|centre| dart.is_in_disk(&centre)) {
        run.counts.rejections += 1;
    } else {
        board.accept(cell, dart, run, |_| {});
    }
    run.throw()
}

/// With chords in place of its arcs, a gap becomes a convex polygon round it. This is its fan.
fn outer_triangles(region: &Region<f64>) -> impl Iterator<Item = Triangle<f64>> {
    let ends = |edge: Edge<f64>| match edge {
        Edge::Segment(segment) => (segment.start, segment.end),
        Edge::Arc(arc) => (arc.start, arc.end),
    };
    region.loops().flat_map(move |outline| {
        let mut edges = outline.edges().map(ends);
        let hub = edges.next().map_or(Point::new(0.0, 0.0), |(start, _)| start);
        let has_arc = outline.edges().any(|edge| matches!(edge, Edge::Arc(_)));
        let is_tiny = has_arc
            && outline
                .edges()
                .map(ends)
                .all(|(start, _)| start.distance_squared(&hub) < SMALLEST_GAP * SMALLEST_GAP);
        edges
            .map(move |(start, end)| Triangle([hub, start, end]))
            .filter(move |triangle| !is_tiny && triangle.area() > 0.0)
    })
}
