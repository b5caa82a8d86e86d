//! The step that must never land in a disk, as a value that a test can swap for a faulty one.

use geom::{Partition, Point};

/// Maps three uniform numbers to a point of what is left of a cell, if anything is.
pub(super) type PointIn<T> = fn(&Partition<T>, &[T; 3]) -> Option<Point<T>>;

/// A planted fault: it draws from the triangle of a chock's corners, which reaches into the disk.
#[cfg(test)]
pub(super) fn with_chords_for_arcs(
    partition: &Partition<f64>,
    [pick, u, v]: &[f64; 3],
) -> Option<Point<f64>> {
    use geom::{Piece, Triangle};

    let index = (pick * partition.pieces().count() as f64) as usize;
    let triangle = match partition.pieces().nth(index)? {
        Piece::Chock(chock) => Triangle(chock.corners()),
        Piece::Triangle(triangle) => triangle,
    };
    Some(triangle.point_at(u, v))
}
