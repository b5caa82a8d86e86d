//! What there is of each cell before any sample arrives: less than all of it where an outline
//! crosses it or a kept point is near.

use std::ops::Range;

use geom::{Point, Real, Region, clip_convex};

use crate::engines::lattice::Lattice;
use crate::engines::lattice::axis::intersection;
use crate::engines::lattice::neighbours::REACH;
use crate::polygon::cutting::{self, Row, Trapezoid};
use crate::polygon::shape::Shape;
use crate::spec::kept::Kept;

/// Kept points closer together than this, in radii, are *twins*. They are kept apart by their
/// bisector, since rounding could not tell which of their circles is outside the other.
const TWINS: f64 = 1e-6;

/// A kept point, or on a torus one of its images.
#[derive(Clone, Debug, PartialEq)]
struct KeptPoint<T> {
    row: i64,
    column: i64,
    /// From the corner of that cell.
    offset: Point<T>,
}

impl<T> KeptPoint<T> {
    fn is_before(&self, row: i64, column: i64) -> bool {
        (self.row, self.column) < (row, column)
    }
}

#[derive(Clone, Debug)]
pub(super) struct FreeSpace<T> {
    /// The rows of a shape, in order; none for a box.
    rows: Option<Vec<Row<T>>>,
    /// In order of their row and column.
    kept: Vec<KeptPoint<T>>,
}

impl<T: Real> FreeSpace<T> {
    pub(super) fn new(lattice: &Lattice<T>, shape: Option<&Shape>, kept: &Kept) -> Self {
        Self { rows: shape.map(|shape| cut_shape(lattice, shape)), kept: place_kept(lattice, kept) }
    }

    /// The numbers of the rows that a shape has, in order; none for a box.
    pub(super) fn shape_rows(&self) -> Option<impl Iterator<Item = i64>> {
        Some(self.rows.as_ref()?.iter().map(|row| row.index))
    }

    /// The parts of these columns that the domain has in a row.
    pub(super) fn spans(&self, row: i64, columns: Range<i64>) -> impl Iterator<Item = Range<i64>> {
        let of_box = self.rows.is_none().then_some(columns.clone());

        let spans = self.row(row).map_or(&[][..], |row| &row.spans);
        let first = spans.partition_point(|span| span.end <= columns.start);
        let of_shape = spans[first..].iter().map(move |span| intersection(span, &columns));

        of_shape.take_while(|span| !span.is_empty()).chain(of_box)
    }

    /// Whether all of these cells are surely whole.
    #[inline]
    pub(super) fn are_whole(&self, row: i64, columns: Range<i64>) -> bool {
        let is_any_cut = self.row(row).is_some_and(|row| row.has_cut_cell_in(&columns));
        !is_any_cut && (self.kept.is_empty() || self.kept_near(row, columns).next().is_none())
    }

    /// What there is of a cell, unless it is whole.
    pub(super) fn region(
        &self,
        lattice: &Lattice<T>,
        [column, row]: [i64; 2],
    ) -> Option<Region<T>> {
        let corners = lattice.cell_corners();

        let mut centres = Vec::new();
        for kept in self.kept_near(row, column..column + 1) {
            let centre = &kept.offset + lattice.shift([kept.column - column, kept.row - row]);
            if corners.iter().all(|corner| corner.is_in_disk(&centre)) {
                return Some(Region::default());
            }
            if lattice.nearest_in_cell(&centre).is_in_disk(&centre) {
                centres.push(centre);
            }
        }

        match self.row(row).and_then(|row| row.pieces(column)) {
            Some(pieces) => Some(scooped(pieces, centres)),
            None if centres.is_empty() => None,
            None => Some(scooped(&[corners], centres)),
        }
    }

    fn row(&self, index: i64) -> Option<&Row<T>> {
        let rows = self.rows.as_ref()?;
        let found = rows.binary_search_by_key(&index, |row| row.index).ok()?;
        Some(&rows[found])
    }

    /// The kept points whose disks may reach these cells, from the nearest rows first.
    fn kept_near(&self, row: i64, columns: Range<i64>) -> impl Iterator<Item = &KeptPoint<T>> {
        let start = columns.start - REACH as i64;
        let end = columns.end + REACH as i64;

        [row, row - 1, row + 1, row - 2, row + 2].into_iter().flat_map(move |row| {
            let first = self.kept.partition_point(|kept| kept.is_before(row, start));
            self.kept[first..].iter().take_while(move |kept| kept.is_before(row, end))
        })
    }
}

fn cut_shape<T: Real>(lattice: &Lattice<T>, shape: &Shape) -> Vec<Row<T>> {
    let [across, up] = &lattice.axes;
    let in_cells = |[x, y]: [f64; 2]| [across.in_cells(x), up.in_cells(y)];

    let edges = shape.edges().map(|edge| edge.map(in_cells));
    cutting::cut(edges, &lattice.sides, shape.sliver_width() / across.radius.to_f64())
}

fn place_kept<T: Real>(lattice: &Lattice<T>, kept: &Kept) -> Vec<KeptPoint<T>> {
    let [across, up] = &lattice.axes;

    let mut placed = Vec::new();
    for point in kept.iter() {
        for y in up.locate(point[1]) {
            for x in across.locate(point[0]) {
                let offset = Point::new(x.offset, y.offset.clone());
                placed.push(KeptPoint { row: y.cell, column: x.cell, offset });
            }
        }
    }

    let bits = |x: &T| x.to_f64().to_bits();
    placed.sort_by_key(|kept| (kept.row, kept.column, bits(&kept.offset.x), bits(&kept.offset.y)));
    placed.dedup();
    placed
}

/// What is left of the convex pieces of a cell outside the disks round these centres.
fn scooped<T: Real>(pieces: &[Trapezoid<T>], mut centres: Vec<Point<T>>) -> Region<T> {
    let compare = |a: &T, b: &T| a.to_f64().total_cmp(&b.to_f64());
    centres.sort_by(|a, b| compare(&a.x, &b.x).then(compare(&a.y, &b.y)));
    centres.dedup();

    let mut region = Region::default();
    if !has_twins(&centres) {
        for piece in pieces {
            region.extend(&outside_disks(piece, &centres));
        }
        return region;
    }

    // A place is covered if its nearest centre covers it, so each Voronoi cell needs one disk only.
    for piece in pieces {
        for centre in &centres {
            let part = voronoi_part(piece, centre, &centres);
            if !part.is_empty() {
                region.extend(&outside_disks(&part, std::slice::from_ref(centre)));
            }
        }
    }
    region
}

fn outside_disks<T: Real>(corners: &[Point<T>], centres: &[Point<T>]) -> Region<T> {
    let mut region = Region::convex(corners).expect("a piece of a cell is convex");
    for centre in centres {
        region.subtract(centre);
    }
    region
}

/// Whether any two of these centres, which are in order of x, are twins.
fn has_twins<T: Real>(centres: &[Point<T>]) -> bool {
    for (index, centre) in centres.iter().enumerate() {
        for other in &centres[index + 1..] {
            if (other.x.clone() - &centre.x).to_f64() >= TWINS {
                break;
            }
            if other.distance_squared(centre).to_f64() < TWINS * TWINS {
                return true;
            }
        }
    }
    false
}

/// The part of a convex piece that is nearer to `centre` than to the others.
fn voronoi_part<T: Real>(piece: &[Point<T>], centre: &Point<T>, all: &[Point<T>]) -> Vec<Point<T>> {
    let mut part = piece.to_vec();
    let mut clipped = Vec::new();

    for other in all.iter().filter(|other| *other != centre) {
        let normal = other - centre;
        let bisector = (other + centre).dot(&normal).half();
        clip_convex(&part, &normal, &bisector, &mut clipped);

        std::mem::swap(&mut part, &mut clipped);
        if part.is_empty() {
            break;
        }
    }
    part
}
