//! The figures of scooped squares. Each is a cell from a real run, picked for what it shows.

use geom::{Edge, Partition, Piece, Region};
use mps::{Algorithm, Candidate};
use plot::internal::{COLOURS, Paint};

use super::square;
use crate::lab::{Lab, Result};
use crate::section::Section;
use crate::sketch::{CHOCK, FREE, P, Panels, Sketch};
use crate::table::Table;

const ORIGIN: P = P { x: 0.0, y: 0.0 };
const FROM_A_RUN: &str = "From a run on a torus of 70 radii; the data are the centres of the disks, from the cell's corner.";

fn cells() -> Result<Vec<Candidate>> {
    Ok(square(Algorithm::Deterministic, 70.0).history()?)
}

fn arcs(cell: &Candidate) -> usize {
    cell.region
        .loops()
        .flat_map(|outline| outline.edges())
        .filter(|edge| matches!(edge, Edge::Arc(_)))
        .count()
}

fn chocks(cell: &Candidate) -> usize {
    Partition::of(&cell.region).pieces().filter(|piece| matches!(piece, Piece::Chock(_))).count()
}

/// Of the cells that fit, the one whose smallest part is largest, since that one draws best.
fn clearest(cells: &[Candidate], fits: impl Fn(&Candidate) -> bool) -> Result<&Candidate> {
    let smallest = |cell: &Candidate| {
        Partition::of(&cell.region).pieces().map(|piece| piece.area()).fold(1.0, f64::min)
    };
    Ok(cells
        .iter()
        .filter(|cell| fits(cell))
        .max_by(|a, b| smallest(a).total_cmp(&smallest(b)))
        .ok_or("the run has no such cell")?)
}

fn reaching(cell: &Candidate) -> Vec<P> {
    let reaches = |centre: &P| {
        P::new(centre.x.clamp(0.0, cell.sides.x), centre.y.clamp(0.0, cell.sides.y))
            .is_in_disk(centre)
    };
    cell.disks.iter().copied().filter(reaches).collect()
}

/// A panel with a cell and its disks, and whatever `draw` puts on top.
fn show(
    panels: &mut Panels,
    data: &mut Table,
    title: &str,
    cell: &Candidate,
    draw: impl FnOnce(&mut Sketch<'_>),
) {
    data.series(title, reaching(cell).into_iter().map(|centre| [centre.x, centre.y]));
    panels.draw(title, [-0.1; 2], cell.sides.x + 0.2, |sketch| {
        sketch.disks(reaching(cell));
        sketch.rectangle(ORIGIN, cell.sides, &Paint::line("black", 0.8).dashed());
        draw(sketch);
    });
}

fn start(columns: usize, rows: usize, side: f64) -> Result<(Vec<Candidate>, Panels, Table)> {
    Ok((cells()?, Panels::new(columns, rows, side), Table::new("panel|x|y")))
}

pub(super) fn pipeline(section: &mut Section<'_>) -> Result<()> {
    let (cells, mut panels, mut data) = start(4, 1, 266.0)?;
    let cell = clearest(&cells, |cell| {
        arcs(cell) == 2
            && cell.region.loops().count() == 1
            && chocks(cell) == 4
            && Partition::of(&cell.region).area() > 0.12
    })?;
    show(&mut panels, &mut data, "1. Scoop the disks out", cell, |sketch| {
        sketch.region(&cell.region)
    });
    show(&mut panels, &mut data, "2. Trim the chocks", cell, |sketch| {
        sketch.region(&cell.region);
        Partition::of(&cell.region)
            .pieces()
            .filter(|piece| matches!(piece, Piece::Chock(_)))
            .for_each(|piece| sketch.piece(&piece, CHOCK));
    });
    show(&mut panels, &mut data, "3. Triangulate the rest", cell, |sketch| {
        sketch.pieces(&cell.region)
    });
    show(&mut panels, &mut data, "4. Pick a piece and a point", cell, |sketch| {
        sketch.pieces(&cell.region);
        sketch.dots([cell.point], 4.5, "#c02000");
    });
    section.figure(&panels.canvas, &data, &format!("The pipeline. {FROM_A_RUN}"))
}

pub(super) fn one_arc(panels: &mut Panels, data: &mut Table) -> Result<()> {
    let cells = cells()?;
    let cell = clearest(&cells, |cell| arcs(cell) == 1 && chocks(cell) == 2)?;
    show(panels, data, "An arc gives two chocks", cell, |sketch| sketch.pieces(&cell.region));
    Ok(())
}

pub(crate) fn outer(_: &Lab, section: &mut Section<'_>) -> Result<()> {
    let (cells, mut panels, mut data) = start(2, 1, 380.0)?;
    let cell = clearest(&cells, |cell| arcs(cell) == 3 && cell.region.loops().count() == 1)?;
    let side = cell.sides.x;
    panels.draw(
        "The 20 neighbours that a disk can reach",
        [-2.1 * side; 2],
        5.2 * side,
        |sketch| {
            for [x, y] in (0..25)
                .map(|i| [i % 5 - 2, i / 5 - 2])
                .filter(|[x, y]: &[i32; 2]| x.abs() + y.abs() < 4)
            {
                let colour = if [x, y] == [0, 0] { CHOCK } else { FREE };
                sketch.rectangle(
                    P::new(x.into(), y.into()) * side,
                    cell.sides,
                    &Paint::fill(colour).outlined("black", 0.8),
                );
            }
            sketch.circles(
                [ORIGIN, cell.sides, P::new(side, 0.0), P::new(0.0, side)],
                &Paint::line("black", 0.8).dashed(),
            );
        },
    );
    show(&mut panels, &mut data, "A gap and its outer polygon", cell, |sketch| {
        for outline in cell.region.loops() {
            let corner = |edge| match edge {
                Edge::Segment(segment) => segment.start,
                Edge::Arc(arc) => arc.start,
            };
            sketch
                .path(outline.edges().map(corner), &Paint::fill("#f0a080").outlined("black", 1.2));
        }
        sketch.region(&cell.region);
    });
    section.figure(&panels.canvas, &data, &format!("GridOuter-MPS throws darts at the polygon, and rejects those in the orange part. {FROM_A_RUN}"))
}

pub(crate) fn components(_: &Lab, section: &mut Section<'_>) -> Result<()> {
    let (cells, mut panels, mut data) = start(2, 1, 380.0)?;
    let cell = clearest(&cells, |cell| {
        reaching(cell).len() == 2 && arcs(cell) == 4 && cell.region.loops().count() == 2
    })?;
    let mut before = Candidate::clone(cell);
    before.disks = reaching(cell)[..1].to_vec();
    before.region = Region::rectangle(cell.sides.x, cell.sides.y).ok_or("the cell is too large")?;
    before.region.subtract(&before.disks[0]);
    for (title, cell) in [("One loop", &before), ("After another disk, two", cell)] {
        show(&mut panels, &mut data, title, cell, |sketch| {
            for (outline, colour) in cell.region.loops().zip(COLOURS) {
                sketch.outline(
                    outline.edges(),
                    &Paint::fill(colour).opacity(0.3).outlined(colour, 2.0),
                );
            }
        });
    }
    section.figure(&panels.canvas, &data, &format!("Each stretch of the loop that is outside the new disk closes into a component. {FROM_A_RUN}"))
}

pub(crate) fn necks(_: &Lab, section: &mut Section<'_>) -> Result<()> {
    let (cells, mut panels, mut data) = start(2, 1, 380.0)?;
    for (title, count) in [("A disk close to a side", 1), ("Two disks close to each other", 2)] {
        let cell = clearest(&cells, |cell| arcs(cell) == count && chocks(cell) == 4 * count)?;
        show(&mut panels, &mut data, title, cell, |sketch| sketch.pieces(&cell.region));
    }
    section.figure(&panels.canvas, &data, &format!("Where two chocks would reach over another edge, the arc is split at its closest point and gives four. {FROM_A_RUN}"))
}

pub(crate) fn triangulations(_: &Lab, section: &mut Section<'_>) -> Result<()> {
    let (cells, mut panels, mut data) = start(4, 2, 266.0)?;
    for (count, sides) in [(1, 2), (1, 4), (2, 1), (2, 3), (3, 0), (3, 1), (3, 3), (4, 0)] {
        let edges = |cell: &Candidate| {
            cell.region.loops().map(|outline| outline.edges().count()).collect::<Vec<_>>()
        };
        let cell = clearest(&cells, |cell| arcs(cell) == count && edges(cell) == [count + sides])?;
        show(
            &mut panels,
            &mut data,
            &format!("arcs: {count}, straight sides: {sides}"),
            cell,
            |sketch| sketch.pieces(&cell.region),
        );
    }
    section.figure(
        &panels.canvas,
        &data,
        &format!("Chocks are yellow and triangles blue. {FROM_A_RUN}"),
    )
}
