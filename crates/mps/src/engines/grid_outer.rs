//! GridOuter-MPS (Ebeida et al. 2011): darts at whole cells, and then at polygons round the gaps.

use geom::{Edge, Loop, Point, Region, Segment, Triangle};

use super::whole_box::Filler;
use super::whole_box::board::Board;
use super::whole_box::grid;
use super::whole_box::run::{Run, Task};
use crate::error::Error;

const BYTES_PER_CELL: f64 = 60.0;

/// The first phase throws this many darts for each cell of the grid.
const FIRST_DARTS: usize = 2;

/// A gap smaller than this, in radii, is rounding, and might turn every dart away.
const SMALLEST_GAP: f64 = 8.0 * f64::EPSILON;

pub(super) struct GridOuter;

impl Filler for GridOuter {
    fn working_bytes(&self, task: &Task) -> f64 {
        grid::cell_count(task) * BYTES_PER_CELL
    }

    fn fill(&self, run: &mut Run<'_>) -> Result<(), Error> {
        let mut board = Board::new(run);
        let mut open = throw_at_cells(&mut board, run)?;
        let mut gaps = Gaps::default();

        loop {
            gaps.clear();
            open.retain(|&cell| board.is_open(cell) && gaps.add(&board, cell, run));
            if open.is_empty() {
                return Ok(());
            }
            run.counts.levels += 1;

            // A polygon that has become too large since it was built still holds its gap, so it is fair.
            for _ in 0..open.len() {
                let [pick, u, v] = run.uniforms();
                let Target { cell, triangle } = gaps.pick(pick);
                if board.is_open(cell) {
                    run.counts.resamplings += 1;
                    throw(&mut board, cell, triangle.point_at(&u, &v), run)?;
                }
            }
        }
    }
}

/// The first phase. Returns the cells that may still have room, in order.
fn throw_at_cells(board: &mut Board, run: &mut Run<'_>) -> Result<Vec<usize>, Error> {
    let sides = board.lattice.sides;
    let mut open: Vec<usize> = (0..board.len()).collect();

    for _ in 0..FIRST_DARTS * board.len() {
        if open.is_empty() {
            break;
        }
        let index = run.index(open.len());
        let cell = open[index];
        let [u, v] = run.uniforms();

        if board.is_open(cell) {
            throw(board, cell, Point::new(u * sides.x, v * sides.y), run)?;
        }
        if !board.is_open(cell) {
            open.swap_remove(index);
        }
    }

    open.sort_unstable();
    Ok(open)
}

fn throw(board: &mut Board, cell: usize, dart: Point<f64>, run: &mut Run<'_>) -> Result<(), Error> {
    if board.disks(cell).any(|centre| dart.is_in_disk(&centre)) {
        run.counts.rejections += 1;
    } else {
        board.accept(cell, dart, run, |_| {});
    }
    run.throw()
}

/// A triangle of the polygon round a gap, in the coordinates of its cell.
#[derive(Clone, Copy)]
struct Target {
    cell: usize,
    triangle: Triangle<f64>,
}

/// Triangles that hold all the gaps.
#[derive(Default)]
struct Gaps {
    targets: Vec<Target>,
    /// The area of each target and all before it.
    running_areas: Vec<f64>,
    region: Region<f64>,
}

impl Gaps {
    fn clear(&mut self) {
        self.targets.clear();
        self.running_areas.clear();
    }

    /// Adds the gaps of a cell, and says whether it has any. With chords in place of its arcs, a gap
    /// becomes a convex polygon round it, which is cut into a fan.
    fn add(&mut self, board: &Board, cell: usize, run: &mut Run<'_>) -> bool {
        let before = self.targets.len();
        let mut area = self.running_areas.last().copied().unwrap_or(0.0);
        board.scoop(cell, &mut self.region, run);

        for gap in self.region.loops() {
            let mut sides = gap.edges().map(chord);
            let Some(Segment { start: hub, .. }) = sides.next() else { continue };
            if is_rounding(&gap, hub) {
                continue;
            }

            for Segment { start, end } in sides {
                let triangle = Triangle([hub, start, end]);
                if triangle.area() > 0.0 {
                    area += triangle.area();
                    self.targets.push(Target { cell, triangle });
                    self.running_areas.push(area);
                }
            }
        }
        self.targets.len() > before
    }

    /// The target at a uniform share of the area.
    fn pick(&self, share: f64) -> Target {
        let (total, before_last) = self.running_areas.split_last().expect("there is a gap");
        self.targets[before_last.partition_point(|&area| area <= share * total)]
    }
}

fn chord(edge: Edge<f64>) -> Segment<f64> {
    match edge {
        Edge::Segment(segment) => segment,
        Edge::Arc(arc) => Segment { start: arc.start, end: arc.end },
    }
}

/// Whether a gap with a corner at `corner` is only what rounding has left where circles meet.
fn is_rounding(gap: &Loop<'_, f64>, corner: Point<f64>) -> bool {
    let has_arc = gap.edges().any(|edge| matches!(edge, Edge::Arc(_)));
    let is_near = |edge| chord(edge).start.distance_squared(&corner) < SMALLEST_GAP * SMALLEST_GAP;
    has_arc && gap.edges().all(is_near)
}
