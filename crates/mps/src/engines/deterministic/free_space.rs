//! What there is of each cell before any sample arrives: less than all of it where an outline
//! crosses it or a kept point is near.

use std::collections::HashMap;
use std::ops::Range;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use geom::{Point, Real, Region};

use super::scooping::{CROWD, scooped};
use crate::engines::lattice::Lattice;
use crate::engines::lattice::neighbours::REACH;
use crate::polygon::cutting::{CutShape, Trapezoid};
use crate::spec::kept::Kept;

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
    /// What there is of the crowded cells that have been asked for.
    crowded: Arc<Mutex<HashMap<[i64; 2], Region<T>>>>,
}

impl<T: Real> FreeSpace<T> {
    pub(super) fn new(lattice: &Lattice<T>, shape: Option<CutShape<T>>, kept: &Kept) -> Self {
        Self { shape, kept: place_kept(lattice, kept), crowded: Arc::default() }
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
        for centre in self.centres_round(lattice, [column, row]) {
            if corners.iter().all(|corner| corner.is_in_disk(&centre)) {
                return Some(Region::default());
            }
            if lattice.nearest_in_cell(&centre).is_in_disk(&centre) {
                centres.push(centre);
            }
        }

        let whole_cell = [corners];
        let pieces = match self.first_cut_cell(row, column..column + 1) {
            None if centres.is_empty() => return None,
            pieces => pieces.unwrap_or(&whole_cell),
        };
        if centres.len() <= CROWD {
            return Some(scooped(pieces, centres));
        }

        let known = self.crowded().get(&[column, row]).cloned();
        known.or_else(|| {
            let region = scooped(pieces, centres);
            self.crowded().insert([column, row], region.clone());
            Some(region)
        })
    }

    /// Whether a point of a cell is in the disk of a kept point.
    pub(super) fn is_covered(
        &self,
        lattice: &Lattice<T>,
        cell: [i64; 2],
        point: &Point<T>,
    ) -> bool {
        self.centres_round(lattice, cell).any(|centre| point.is_in_disk(&centre))
    }

    /// The kept points whose disks may reach a cell, from its own corner.
    fn centres_round(
        &self,
        lattice: &Lattice<T>,
        [column, row]: [i64; 2],
    ) -> impl Iterator<Item = Point<T>> {
        self.kept_near(row, column..column + 1)
            .map(move |kept| &kept.offset + lattice.shift([kept.column - column, kept.row - row]))
    }

    fn crowded(&self) -> MutexGuard<'_, HashMap<[i64; 2], Region<T>>> {
        self.crowded.lock().unwrap_or_else(PoisonError::into_inner)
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
