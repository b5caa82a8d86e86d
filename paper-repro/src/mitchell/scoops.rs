//! The figures of scooped squares. Each is a cell from a real run, picked for what it shows.

use std::f64::consts::FRAC_1_SQRT_2;

use geom::{Edge, Partition, Region};
use mps::{Algorithm, Candidate};
use plot::internal::{COLOURS, Paint};

use super::square;
use crate::lab::{Lab, Result};
use crate::section::Section;
use crate::sketch::{
    CHOCK, FREE, ORANGE, ORIGIN, P, PICKED, Panels, Sketch, dashed_line, is_chock,
};
use crate::table::Table;

/// How far a panel reaches beyond its cell, in radii.
const MARGIN: f64 = 0.1;

/// The side in radii of the torus that the cells come from.
const RUN_SIDE: f64 = 70.0;

/// Every cell of a run, once for each of its candidates.
fn cells_of_a_run() -> Result<Vec<Candidate>> {
    Ok(square(Algorithm::Deterministic, RUN_SIDE).history()?)
}

fn count_loops(cell: &Candidate) -> usize {
    cell.region.loops().count()
}

fn count_edges(cell: &Candidate) -> usize {
    cell.region.loops().map(|outline| outline.edges().count()).sum()
}

fn count_arcs(cell: &Candidate) -> usize {
    let edges = cell.region.loops().flat_map(|outline| outline.edges());
    edges.filter(|edge| matches!(edge, Edge::Arc(_))).count()
}

fn count_chocks(cell: &Candidate) -> usize {
    Partition::of(&cell.region).pieces().filter(is_chock).count()
}

fn smallest_piece_area(cell: &Candidate) -> f64 {
    Partition::of(&cell.region).pieces().map(|piece| piece.area()).fold(1.0, f64::min)
}

/// Of the cells that fit, the one whose smallest piece is largest, since that one draws best.
fn clearest(cells: &[Candidate], fits: impl Fn(&Candidate) -> bool) -> Result<&Candidate> {
    let fitting = cells.iter().filter(|cell| fits(cell));
    let best = fitting.max_by(|a, b| smallest_piece_area(a).total_cmp(&smallest_piece_area(b)));
    Ok(best.ok_or("the run has no such cell")?)
}

/// The centres of the disks that reach into a cell.
fn overlapping_disks(cell: &Candidate) -> Vec<P> {
    let overlaps = |centre: &P| {
        let nearest = P::new(centre.x.clamp(0.0, cell.sides.x), centre.y.clamp(0.0, cell.sides.y));
        nearest.is_in_disk(centre)
    };
    cell.disks.iter().copied().filter(overlaps).collect()
}

/// Draws a panel with a cell, its disks, and whatever `draw` puts on top.
fn draw_cell(
    panels: &mut Panels,
    data: &mut Table,
    title: &str,
    cell: &Candidate,
    draw: impl FnOnce(&mut Sketch<'_>),
) {
    let centres = overlapping_disks(cell);
    data.series(title, centres.iter().map(|centre| [centre.x, centre.y]));

    panels.draw(title, [-MARGIN; 2], cell.sides.x + 2.0 * MARGIN, |sketch| {
        sketch.disks(centres);
        sketch.rectangle(ORIGIN, cell.sides, &dashed_line());
        draw(sketch);
    });
}

/// Panels of cells, with the centres of their disks as the data.
struct Figure {
    panels: Panels,
    data: Table,
}

impl Figure {
    fn new(columns: usize, rows: usize, side: f64) -> Self {
        Self { panels: Panels::new(columns, rows, side), data: Table::new("panel|x|y") }
    }

    fn add(&mut self, title: &str, cell: &Candidate, draw: impl FnOnce(&mut Sketch<'_>)) {
        draw_cell(&mut self.panels, &mut self.data, title, cell, draw);
    }

    /// Adds a cell that is cut into its chocks and triangles.
    fn add_pieces(&mut self, title: &str, cell: &Candidate) {
        self.add(title, cell, |sketch| sketch.pieces(&cell.region));
    }

    fn show(self, section: &mut Section<'_>, caption: &str) -> Result<()> {
        let caption = format!(
            "{caption} From a run on a torus of {RUN_SIDE} radii; the data are the centres of the disks, \
             from the cell's corner."
        );
        section.figure(&self.panels.canvas, &self.data, &caption)
    }
}

pub(super) fn pipeline(section: &mut Section<'_>) -> Result<()> {
    let cells = cells_of_a_run()?;
    let cell = clearest(&cells, |cell| {
        count_arcs(cell) == 2
            && count_loops(cell) == 1
            && count_chocks(cell) == 4
            && Partition::of(&cell.region).area() > 0.12
    })?;

    let mut figure = Figure::new(4, 1, 266.0);
    figure.add("1. Scoop the disks out", cell, |sketch| sketch.region(&cell.region));
    figure.add("2. Trim the chocks", cell, |sketch| {
        sketch.region(&cell.region);
        for chock in Partition::of(&cell.region).pieces().filter(is_chock) {
            sketch.piece(&chock, CHOCK);
        }
    });
    figure.add_pieces("3. Triangulate the rest", cell);
    figure.add("4. Pick a piece and a point", cell, |sketch| {
        sketch.pieces(&cell.region);
        sketch.dots([cell.point], 4.5, PICKED);
    });

    figure.show(section, "The pipeline.")
}

pub(super) fn one_arc(panels: &mut Panels, data: &mut Table) -> Result<()> {
    let cells = cells_of_a_run()?;
    let cell = clearest(&cells, |cell| count_arcs(cell) == 1 && count_chocks(cell) == 2)?;

    draw_cell(panels, data, "An arc gives two chocks", cell, |sketch| sketch.pieces(&cell.region));
    Ok(())
}

pub(crate) fn outer(_: &Lab, section: &mut Section<'_>) -> Result<()> {
    let cells = cells_of_a_run()?;
    let cell = clearest(&cells, |cell| count_arcs(cell) == 3 && count_loops(cell) == 1)?;
    let side = FRAC_1_SQRT_2;

    let mut figure = Figure::new(2, 1, 380.0);
    let title = "The 20 neighbours that a disk can reach";
    figure.panels.draw(title, [-2.1 * side; 2], 5.2 * side, |sketch| {
        draw_neighbours(sketch, side);
    });
    figure.add("A gap and its outer polygon", cell, |sketch| {
        draw_outer_polygons(sketch, &cell.region);
        sketch.region(&cell.region);
    });

    let caption = "On the left is the paper's grid, whose diagonal is the radius; ours is a little \
         finer, so a disk may reach the four corners too. GridOuter-MPS throws darts at the polygon on \
         the right, and rejects those in the orange part.";
    figure.show(section, caption)
}

/// Draws a cell, its neighbours, and the unit circles round its corners.
fn draw_neighbours(sketch: &mut Sketch<'_>, side: f64) {
    let sides = P::new(side, side);

    for row in -2..=2i32 {
        for column in -2..=2i32 {
            let is_corner = row.abs() == 2 && column.abs() == 2;
            if is_corner {
                continue;
            }
            let colour = if row == 0 && column == 0 { CHOCK } else { FREE };
            let low = P::new(column.into(), row.into()) * side;
            sketch.rectangle(low, sides, &Paint::fill(colour).outlined("black", 0.8));
        }
    }

    let corners = [ORIGIN, sides, P::new(side, 0.0), P::new(0.0, side)];
    sketch.circles(corners, &dashed_line());
}

/// Draws each loop with chords in place of its arcs.
fn draw_outer_polygons(sketch: &mut Sketch<'_>, region: &Region<f64>) {
    let paint = Paint::fill(ORANGE).outlined("black", 1.2);

    for outline in region.loops() {
        let corners = outline.edges().map(|edge| match edge {
            Edge::Segment(segment) => segment.start,
            Edge::Arc(arc) => arc.start,
        });
        sketch.path(corners, &paint);
    }
}

pub(crate) fn components(_: &Lab, section: &mut Section<'_>) -> Result<()> {
    let cells = cells_of_a_run()?;
    let after = clearest(&cells, |cell| {
        overlapping_disks(cell).len() == 2 && count_arcs(cell) == 4 && count_loops(cell) == 2
    })?;

    // The same cell with only the first of its two disks.
    let first_disk = overlapping_disks(after)[0];
    let mut before = after.clone();
    before.disks = vec![first_disk];
    before.region =
        Region::rectangle(after.sides.x, after.sides.y).ok_or("the cell is too large")?;
    before.region.subtract(&first_disk);

    let mut figure = Figure::new(2, 1, 380.0);
    figure.add("One loop", &before, |sketch| draw_loops(sketch, &before.region));
    figure.add("After another disk, two", after, |sketch| draw_loops(sketch, &after.region));

    let caption = "Each stretch of the loop that is outside the new disk closes into a component.";
    figure.show(section, caption)
}

/// Draws each loop in a colour of its own.
fn draw_loops(sketch: &mut Sketch<'_>, region: &Region<f64>) {
    for (outline, colour) in region.loops().zip(COLOURS) {
        let paint = Paint::fill(colour).opacity(0.3).outlined(colour, 2.0);
        sketch.outline(outline.edges(), &paint);
    }
}

pub(crate) fn necks(_: &Lab, section: &mut Section<'_>) -> Result<()> {
    let cells = cells_of_a_run()?;
    let mut figure = Figure::new(2, 1, 380.0);

    for (title, arcs) in [("A disk close to a side", 1), ("Two disks close to each other", 2)] {
        let fits = |cell: &Candidate| count_arcs(cell) == arcs && count_chocks(cell) == 4 * arcs;
        figure.add_pieces(title, clearest(&cells, fits)?);
    }

    let caption = "Where two chocks would reach over another edge, the arc is split at its closest \
                   point and gives four.";
    figure.show(section, caption)
}

pub(crate) fn triangulations(_: &Lab, section: &mut Section<'_>) -> Result<()> {
    let cells = cells_of_a_run()?;
    let mut figure = Figure::new(4, 2, 266.0);

    for (arcs, sides) in [(1, 2), (1, 4), (2, 1), (2, 3), (3, 0), (3, 1), (3, 3), (4, 0)] {
        let cell = clearest(&cells, |cell| {
            count_arcs(cell) == arcs && count_loops(cell) == 1 && count_edges(cell) == arcs + sides
        })?;
        figure.add_pieces(&format!("arcs: {arcs}, straight sides: {sides}"), cell);
    }

    figure.show(section, "Chocks are yellow and triangles blue.")
}
