//! What there is of each cell before any sample arrives: less than all of it where an outline
//! crosses it or a kept point is near.

use std::ops::Range;

use geom::{Point, Real, Region, clip_convex};

use crate::engines::lattice::neighbours::REACH;
use crate::engines::lattice::{self, Lattice};
use crate::polygon::cutting::{CutShape, Trapezoid};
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
    /// None for a box.
    pub(super) shape: Option<CutShape<T>>,
    /// In order of their row and column.
    kept: Vec<KeptPoint<T>>,
}

impl<T: Real> FreeSpace<T> {
    pub(super) fn new(lattice: &Lattice<T>, shape: Option<&Shape>, kept: &Kept) -> Self {
        let shape = shape.map(|shape| lattice::cut(&lattice.axes, shape));
        Self { shape, kept: place_kept(lattice, kept) }
    }

    /// The parts of these columns that the domain has in a row.
    pub(super) fn spans(&self, row: i64, columns: Range<i64>) -> impl Iterator<Item = Range<i64>> {
        let of_box = self.shape.is_none().then_some(columns.clone());
        let of_shape = self.shape.as_ref().map(|shape| shape.spans(row, columns));
        of_shape.into_iter().flatten().chain(of_box)
    }

    /// Whether all of these cells are surely whole.
    #[inline]
    pub(super) fn are_whole(&self, row: i64, columns: Range<i64>) -> bool {
        let is_any_cut = self.first_cut_cell(row, columns.clone()).is_some();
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

        match self.first_cut_cell(row, column..column + 1) {
            Some(pieces) => Some(scooped(pieces, centres)),
            None if centres.is_empty() => None,
            None => Some(scooped(&[corners], centres)),
        }
    }

    /// What a shape has of the first of these cells that its outline crosses.
    #[inline]
    fn first_cut_cell(&self, row: i64, columns: Range<i64>) -> Option<&[Trapezoid<T>]> {
        let (_, pieces) = self.shape.as_ref()?.cut_cells(row, columns).next()?;
        Some(pieces)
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
