//! What there is of each cell before any sample arrives: less than all of it where an outline
//! crosses it or a given point is near.

use std::ops::Range;

use geom::{Point, Real, Region, clip_convex};

use crate::engines::lattice::{Lattice, intersection};
use crate::polygon::{Row, Shape, cut};

/// Given points closer together than this, in radii, are kept apart by their bisector, since
/// rounding could not tell which of their circles is outside the other.
const TWINS: f64 = 1e-6;

#[derive(Clone, Debug)]
pub(super) struct FreeSpace<T> {
    /// The rows of a shape, in order; none for a box.
    pub(super) rows: Option<Vec<Row<T>>>,
    /// Given points in order of their row and column, each in its cell's coordinates. Round a torus
    /// they come with their images.
    given: Vec<([i64; 2], Point<T>)>,
}

impl<T: Real> FreeSpace<T> {
    pub(super) fn new(lattice: &Lattice<T>, shape: Option<&Shape>, kept: &[[f64; 2]]) -> Self {
        let axes = &lattice.axes;
        let in_cells =
            |edge: [[f64; 2]; 2]| edge.map(|point| [0, 1].map(|i| axes[i].in_cells(point[i])));
        let mut given = Vec::new();
        for point in kept {
            for (row, y) in axes[1].locate(point[1]) {
                given.extend(
                    axes[0]
                        .locate(point[0])
                        .map(|(column, x)| ([row, column], Point::new(x, y.clone()))),
                );
            }
        }
        let position = |point: &Point<T>| [point.x.to_f64(), point.y.to_f64()].map(f64::to_bits);
        given.sort_by_key(|(place, point)| (*place, position(point)));
        given.dedup();
        let rows = shape.map(|shape| {
            cut(
                shape.edges().map(in_cells),
                &lattice.sides,
                shape.sliver_width() / axes[0].radius.to_f64(),
            )
        });
        Self { rows, given }
    }

    fn row(&self, index: i64) -> Option<&Row<T>> {
        let rows = self.rows.as_ref()?;
        rows.binary_search_by_key(&index, |row| row.index).ok().map(|found| &rows[found])
    }

    /// The parts of these columns that the domain has in a row.
    pub(super) fn spans(&self, row: i64, columns: Range<i64>) -> impl Iterator<Item = Range<i64>> {
        let spans = self.row(row).map_or(&[][..], |row| {
            &row.spans[row.spans.partition_point(|span| span.end <= columns.start)..]
        });
        let whole = self.rows.is_none().then_some(columns.clone());
        spans
            .iter()
            .map(move |span| intersection(span, &columns))
            .take_while(|span| !span.is_empty())
            .chain(whole)
    }

    /// Whether all of these cells are surely whole.
    #[inline]
    pub(super) fn is_plain(&self, row: i64, columns: Range<i64>) -> bool {
        let has_cut = |row: &Row<T>| {
            row.cut
                .get(row.cut.partition_point(|cut| cut.0 < columns.start))
                .is_some_and(|cut| cut.0 < columns.end)
        };
        !self.row(row).is_some_and(has_cut)
            && (self.given.is_empty() || self.given_near(row, columns.clone()).next().is_none())
    }

    fn given_near(
        &self,
        row: i64,
        columns: Range<i64>,
    ) -> impl Iterator<Item = &([i64; 2], Point<T>)> {
        [0, -1, 1, -2, 2].into_iter().flat_map(move |up| {
            let from = self.given.partition_point(|given| given.0 < [row + up, columns.start - 2]);
            self.given[from..].iter().take_while(move |given| given.0 < [row + up, columns.end + 2])
        })
    }

    /// What there is of a cell, unless it is whole.
    pub(super) fn region(
        &self,
        lattice: &Lattice<T>,
        [column, row]: [i64; 2],
    ) -> Option<Region<T>> {
        let (sides, zero) = (&lattice.sides, lattice.sides.x.like(0.0));
        let corners = [(&zero, &zero), (&sides.x, &zero), (&sides.x, &sides.y), (&zero, &sides.y)];
        let whole = [corners.map(|(x, y)| Point::new(x.clone(), y.clone()))];
        let mut centres = Vec::new();
        for ([own_row, own_column], point) in self.given_near(row, column..column + 1) {
            let centre = point
                + Point::new(
                    T::exactly((own_column - column) as f64) * &sides.x,
                    T::exactly((own_row - row) as f64) * &sides.y,
                );
            if whole[0].iter().all(|corner| corner.is_in_disk(&centre)) {
                return Some(Region::default());
            }
            let nearest = |at: &T, side: &T| at.clone().larger(zero.clone()).smaller(side.clone());
            let reaches = Point::new(nearest(&centre.x, &sides.x), nearest(&centre.y, &sides.y))
                .is_in_disk(&centre);
            centres.extend(reaches.then_some(centre));
        }
        let cut = self.row(row).and_then(|row| {
            Some(&row.cut[row.cut.binary_search_by_key(&column, |cut| cut.0).ok()?].1[..])
        });
        (cut.is_some() || !centres.is_empty()).then(|| scooped(cut.unwrap_or(&whole), centres))
    }
}

fn scooped<T: Real>(pieces: &[[Point<T>; 4]], mut centres: Vec<Point<T>>) -> Region<T> {
    centres.sort_by(|a, b| {
        a.x.to_f64().total_cmp(&b.x.to_f64()).then(a.y.to_f64().total_cmp(&b.y.to_f64()))
    });
    centres.dedup();
    let has_twin = |(index, centre): (usize, &Point<T>)| {
        let mut beside = centres[index + 1..]
            .iter()
            .take_while(|other| (other.x.clone() - &centre.x).to_f64() < TWINS);
        beside.any(|other| other.distance_squared(centre).to_f64() < TWINS * TWINS)
    };
    let (has_twins, mut region) = (centres.iter().enumerate().any(has_twin), Region::default());
    let mut add = |corners: &[Point<T>], centres: &[Point<T>]| {
        let mut part = Region::convex(corners).expect("a piece of a cell is convex");
        centres.iter().for_each(|centre| part.subtract(centre));
        region.extend(&part);
    };
    for piece in pieces {
        if has_twins {
            let parts =
                centres.iter().map(|centre| (nearest_part(piece, centre, &centres), centre));
            parts
                .filter(|(part, _)| !part.is_empty())
                .for_each(|(part, centre)| add(&part, std::slice::from_ref(centre)));
        } else {
            add(piece, &centres);
        }
    }
    region
}

/// The part of a convex piece that is nearer to `centre` than to the others.
fn nearest_part<T: Real>(piece: &[Point<T>], centre: &Point<T>, all: &[Point<T>]) -> Vec<Point<T>> {
    let (mut part, mut spare) = (piece.to_vec(), Vec::new());
    for other in all.iter().filter(|other| *other != centre) {
        let normal = other - centre;
        clip_convex(&part, &normal, &(other + centre).dot(&normal).half(), &mut spare);
        std::mem::swap(&mut part, &mut spare);
        if part.is_empty() {
            break;
        }
    }
    part
}
