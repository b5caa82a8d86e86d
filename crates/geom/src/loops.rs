//! Subtracting a disk from loops.

use std::ops::Range;

use chock::Real;

use crate::outline::{Loop, Vertex};
use crate::point::Point;
use crate::segment::Crossing;
use crate::slots::Slots;

/// An edge that a disk bites leaves three vertices: the entry, the exit and its own end.
const MOST_VERTICES_PER_EDGE: usize = 3;

/// Loops stored end to end. Vertices after the last end are spare storage.
#[derive(Clone, Debug)]
pub(crate) struct Loops<T> {
    pub(crate) vertices: Vec<Vertex<T>>,
    pub(crate) ends: Vec<usize>,
}

impl<T> Loops<T> {
    pub(crate) fn new() -> Self {
        Self { vertices: Vec::new(), ends: Vec::new() }
    }

    /// How many of the vertices are in use.
    #[inline(always)]
    pub(crate) fn vertex_count(&self) -> usize {
        self.ends.last().copied().unwrap_or(0)
    }
}

impl<T: Real> Loops<T> {
    #[inline(always)]
    pub(crate) fn iter(&self) -> impl Iterator<Item = Loop<'_, T>> {
        let mut start = 0;
        self.ends.iter().map(move |&end| {
            let outline = Loop(&self.vertices[start..end]);
            start = end;
            outline
        })
    }

    /// Becomes what is left of `old` outside the unit disk round `disk`.
    #[inline(always)]
    pub(crate) fn set_to_remainder(&mut self, old: &Self, disk: &Point<T>) {
        self.ends.clear();
        for outline in old.iter() {
            self.add_remainder(outline.0, disk);
        }
    }

    /// Adds what is left of a loop outside the disk.
    ///
    /// A disk bounds a component along one arc at most, since nothing as large as another disk or
    /// the cell's outside fits between two such arcs. So each stretch of the loop that is outside
    /// the disk closes into a loop of its own, and no crossings need sorting.
    ///
    /// Each vertex is classed as inside or outside once, for both of its edges. Entries and exits
    /// therefore alternate, and the loops close however the rounding falls.
    #[inline(never)]
    fn add_remainder(&mut self, ring: &[Vertex<T>], disk: &Point<T>) {
        let Some(mut from) = ring.last() else { return };
        let mut is_from_inside = from.at.is_in_disk(disk);

        let start = self.vertex_count();
        let room = MOST_VERTICES_PER_EDGE * ring.len();
        let mut remainder = Slots::new(&mut self.vertices, start, room, || from.clone());
        let mut entries = 0;

        for to in ring {
            let is_to_inside = to.at.is_in_disk(disk);
            let are_inside = [is_from_inside, is_to_inside];
            entries += usize::from(cut_edge([from, to], are_inside, disk, |vertex| {
                remainder.push(vertex)
            }));

            from = to;
            is_from_inside = is_to_inside;
        }

        let end = remainder.len;
        if entries > 1 {
            self.separate(start..end, disk);
        } else if end > start {
            self.ends.push(end);
        }
    }

    /// Ends a loop at each of the disk's arcs among these vertices.
    #[cold]
    pub(crate) fn separate(&mut self, range: Range<usize>, disk: &Point<T>) {
        // The walk began anywhere, so the vertices after the last arc belong to the first loop.
        let vertices = &mut self.vertices[range.clone()];
        let tail = vertices.iter().rev().take_while(|vertex| !vertex.follows(disk)).count();
        vertices.rotate_right(tail);

        for index in range {
            if self.vertices[index].follows(disk) {
                self.ends.push(index + 1);
            }
        }
    }
}

/// Hands on the vertices that are left of an edge, after its start and up to its end, given which of
/// those two are inside the disk. Says whether the edge enters the disk.
#[inline(always)]
pub(crate) fn cut_edge<T: Real>(
    [from, to]: [&Vertex<T>; 2],
    [is_from_inside, is_to_inside]: [bool; 2],
    disk: &Point<T>,
    mut push: impl FnMut(Vertex<T>),
) -> bool {
    let edge = || from.edge_to(to);
    let is_bitten = !is_from_inside && !is_to_inside && edge().is_bitten_by(disk);
    let enters = is_bitten || (is_to_inside && !is_from_inside);

    if enters {
        push(Vertex::on_circle(disk, edge().crossing(disk, Crossing::Entering)));
    }
    if is_bitten || (is_from_inside && !is_to_inside) {
        push(from.moved_to(edge().crossing(disk, Crossing::Leaving)));
    }
    if !is_to_inside {
        push(to.clone());
    }
    enters
}
