//! The Delaunay triangulation, by divide and conquer (Guibas and Stolfi 1985).
//!
//! Its time is n log n however the points lie: on a lattice, on a line or on a curve. Each cut goes across
//! the way in which the points spread furthest, which keeps the seams short.

use std::cmp::Ordering;

use robust::{Coord, incircle, orient2d};

use crate::interrupt;

/// A group of more points than this takes long enough to look for an interrupt.
const MANY: usize = 4096;

/// A site, with its place.
#[derive(Clone, Copy)]
pub(crate) struct Vertex {
    pub(crate) at: [f64; 2],
    pub(crate) site: usize,
}

impl Vertex {
    /// The order along an axis. That along y is the one along x in a plane that is turned by a quarter.
    fn compare(&self, other: &Self, axis: usize) -> Ordering {
        let key = |&Self { at: [x, y], .. }: &Self| if axis == 0 { (x, y) } else { (y, -x) };
        key(self).partial_cmp(&key(other)).expect("sites are finite")
    }
}

/// One direction of an edge. The other has the number that differs in its last bit.
type Arrow = u32;

/// Stands for no vertex or no arrow.
const NONE: u32 = u32::MAX;

#[derive(Clone, Copy)]
struct Links {
    tail: u32,
    /// The next arrow from the same vertex anticlockwise, and clockwise.
    next: Arrow,
    previous: Arrow,
}

pub(crate) struct Triangulation {
    /// One for each place that has a site: the first site there.
    pub(crate) vertices: Vec<Vertex>,
    arrows: Vec<Links>,
    /// Edges that were deleted, for use again.
    spare: Vec<Arrow>,
    /// An arrow from each vertex, if it has any.
    first_arrows: Vec<Arrow>,
}

impl Triangulation {
    pub(crate) fn new(places: &[[f64; 2]]) -> Self {
        let mut vertices: Vec<Vertex> =
            places.iter().enumerate().map(|(site, &at)| Vertex { at, site }).collect();
        vertices.sort_unstable_by(|a, b| a.compare(b, 0).then(a.site.cmp(&b.site)));
        vertices.dedup_by_key(|vertex| vertex.at);

        let count = vertices.len();
        let arrows = Vec::with_capacity(6 * count);
        let mut triangulation =
            Self { vertices, arrows, spare: Vec::new(), first_arrows: vec![NONE; count] };
        if count > 1 {
            triangulation.triangulate(0, count);
        }

        for (arrow, links) in
            (0..).zip(&triangulation.arrows).filter(|(_, links)| links.tail != NONE)
        {
            triangulation.first_arrows[links.tail as usize] = arrow;
        }
        triangulation
    }

    /// The vertices that share an edge with one.
    pub(crate) fn neighbours(&self, vertex: usize) -> impl Iterator<Item = usize> {
        let first = self.first_arrows[vertex];
        let turn = move |&arrow: &Arrow| Some(self.next(arrow)).filter(|&next| next != first);
        std::iter::successors((first != NONE).then_some(first), turn).map(|arrow| self.head(arrow))
    }

    /// The corners of each triangle.
    pub(crate) fn triangles(&self) -> impl Iterator<Item = [usize; 3]> {
        let in_use =
            (0..self.arrows.len() as Arrow).filter(|&arrow| self.links(arrow).tail != NONE);

        in_use.filter_map(|first| {
            let second = self.round_left_face(first);
            let third = self.round_left_face(second);
            let is_first_of_three =
                first < second.min(third) && self.round_left_face(third) == first;

            // The outside has three edges too, if the hull is a triangle.
            let corners = [first, second, third].map(|arrow| self.tail(arrow));
            (is_first_of_three && self.turn(corners) > 0.0).then_some(corners)
        })
    }

    /// Triangulates two or more vertices. Returns an arrow of their hull, with the outside on its right.
    fn triangulate(&mut self, start: usize, end: usize) -> Arrow {
        let group = &mut self.vertices[start..end];
        if group.len() <= 3 {
            group.sort_unstable_by(|a, b| a.compare(b, 0));
            return self.join_few(start, end);
        }
        if group.len() > MANY {
            interrupt::check();
        }

        let axis = widest_axis(group);
        let half = group.len() / 2;
        group.select_nth_unstable_by(half, |a, b| a.compare(b, axis));

        let left = self.triangulate(start, start + half);
        let right = self.triangulate(start + half, end);

        let order = |a: usize, b: usize| self.vertices[a].compare(&self.vertices[b], axis);
        let into_last = self.hull(left).max_by(|&a, &b| order(self.head(a), self.head(b)));
        let from_first = self.hull(right).min_by(|&a, &b| order(self.tail(a), self.tail(b)));
        let (into_last, from_first) = into_last.zip(from_first).expect("a hull has arrows");
        self.merge(into_last ^ 1, from_first)
    }

    fn join_few(&mut self, start: usize, end: usize) -> Arrow {
        let first = self.add_edge(start, start + 1);
        if end - start == 2 {
            return first;
        }

        let second = self.add_edge(start + 1, start + 2);
        self.splice(first ^ 1, second);

        let turn = self.turn([start, start + 1, start + 2]);
        if turn != 0.0 {
            self.connect(second, first);
        }
        if turn < 0.0 { first ^ 1 } else { first }
    }

    /// Sews two halves together from the bottom up. `left` runs clockwise from the last vertex of one, and
    /// `right` anticlockwise from the first of the other. Returns the bottom of the seam.
    fn merge(&mut self, mut left: Arrow, mut right: Arrow) -> Arrow {
        loop {
            if self.side(self.tail(right), left) > 0.0 {
                left = self.round_left_face(left);
            } else if self.side(self.tail(left), right) < 0.0 {
                right = self.next(right ^ 1);
            } else {
                break;
            }
        }

        // The base runs from right to left. Each step lifts one of its ends.
        let bottom = self.connect(right ^ 1, left);
        let mut base = bottom;
        loop {
            let on_left = self.candidate(base, self.next(base ^ 1), Self::next);
            let on_right = self.candidate(base, self.previous(base), Self::previous);

            base = match (on_left, on_right) {
                (None, None) => return bottom ^ 1,
                (Some(left), Some(right))
                    if self.is_in_circle(base, self.head(left), self.head(right)) =>
                {
                    self.connect(right, base ^ 1)
                }
                (Some(left), _) => self.connect(base ^ 1, left ^ 1),
                (None, Some(right)) => self.connect(right, base ^ 1),
            };
        }
    }

    /// The arrow from one end of the base to the vertex that a growing circle meets first on that side, if
    /// there is one above the base. The edges before it are not Delaunay, and are deleted.
    fn candidate(
        &mut self,
        base: Arrow,
        mut arrow: Arrow,
        turn: impl Fn(&Self, Arrow) -> Arrow,
    ) -> Option<Arrow> {
        if self.side(self.head(arrow), base) >= 0.0 {
            return None;
        }

        loop {
            let later = turn(self, arrow);
            if later | 1 == base | 1 || !self.is_in_circle(base, self.head(arrow), self.head(later))
            {
                return Some(arrow);
            }
            self.delete(arrow);
            arrow = later;
        }
    }

    fn hull(&self, first: Arrow) -> impl Iterator<Item = Arrow> {
        std::iter::successors(Some(first), move |&arrow| {
            Some(self.next(arrow ^ 1)).filter(|&next| next != first)
        })
    }

    /// Positive if three vertices run anticlockwise. Its sign is exact.
    fn turn(&self, corners: [usize; 3]) -> f64 {
        let [a, b, c] = corners.map(|vertex| self.coord(vertex));
        orient2d(a, b, c)
    }

    /// Positive if a vertex is on the left of an arrow.
    fn side(&self, vertex: usize, arrow: Arrow) -> f64 {
        self.turn([self.tail(arrow), self.head(arrow), vertex])
    }

    /// Whether `other` is strictly inside the circle through the base and a vertex above it.
    fn is_in_circle(&self, base: Arrow, above: usize, other: usize) -> bool {
        let [a, b, c, d] =
            [self.head(base), self.tail(base), above, other].map(|vertex| self.coord(vertex));
        incircle(a, b, c, d) > 0.0
    }

    fn coord(&self, vertex: usize) -> Coord<f64> {
        let [x, y] = self.vertices[vertex].at;
        Coord { x, y }
    }

    fn links(&self, arrow: Arrow) -> &Links {
        &self.arrows[arrow as usize]
    }

    fn tail(&self, arrow: Arrow) -> usize {
        self.links(arrow).tail as usize
    }

    fn head(&self, arrow: Arrow) -> usize {
        self.tail(arrow ^ 1)
    }

    fn next(&self, arrow: Arrow) -> Arrow {
        self.links(arrow).next
    }

    fn previous(&self, arrow: Arrow) -> Arrow {
        self.links(arrow).previous
    }

    fn round_left_face(&self, arrow: Arrow) -> Arrow {
        self.previous(arrow ^ 1)
    }

    /// An edge that is joined to no other.
    fn add_edge(&mut self, from: usize, to: usize) -> Arrow {
        let arrow = self.spare.pop().unwrap_or_else(|| {
            self.arrows.extend([Links { tail: NONE, next: NONE, previous: NONE }; 2]);
            self.arrows.len() as Arrow - 2
        });

        for (own, tail) in [(arrow, from), (arrow ^ 1, to)] {
            self.arrows[own as usize] = Links { tail: tail as u32, next: own, previous: own };
        }
        arrow
    }

    /// A new edge from the head of one arrow to the tail of another, across the face on their left.
    fn connect(&mut self, before: Arrow, after: Arrow) -> Arrow {
        let arrow = self.add_edge(self.head(before), self.tail(after));
        self.splice(arrow, self.round_left_face(before));
        self.splice(arrow ^ 1, after);
        arrow
    }

    fn delete(&mut self, arrow: Arrow) {
        for own in [arrow, arrow ^ 1] {
            self.splice(own, self.previous(own));
            self.arrows[own as usize].tail = NONE;
        }
        self.spare.push(arrow);
    }

    /// Swaps the successors of two arrows, which joins their rings or parts the one that they share.
    fn splice(&mut self, a: Arrow, b: Arrow) {
        for (arrow, next) in [(a, self.next(b)), (b, self.next(a))] {
            self.arrows[arrow as usize].next = next;
            self.arrows[next as usize].previous = arrow;
        }
    }
}

fn widest_axis(vertices: &[Vertex]) -> usize {
    let mut low = vertices[0].at;
    let mut high = low;
    for Vertex { at, .. } in vertices {
        low = [0, 1].map(|axis| if at[axis] < low[axis] { at[axis] } else { low[axis] });
        high = [0, 1].map(|axis| if at[axis] > high[axis] { at[axis] } else { high[axis] });
    }
    usize::from(high[1] - low[1] > high[0] - low[0])
}

#[cfg(test)]
mod tests {
    use rand::{RngExt, SeedableRng};
    use rand_chacha::ChaCha8Rng;

    use super::*;

    /// Points of a small lattice are often equal, in line or on one circle.
    #[test]
    fn every_circle_is_empty_and_the_triangles_fill_the_square() {
        for seed in 0..300 {
            let mut random = ChaCha8Rng::seed_from_u64(seed);
            let side = [2, 5, 12, 1 << 20][seed as usize % 4];

            let mut places = vec![[0, 0], [side, 0], [0, side], [side, side]];
            places.extend((0..seed / 3).map(|_| [(); 2].map(|()| random.random_range(0..=side))));
            let places: Vec<[f64; 2]> = places.iter().map(|place| place.map(f64::from)).collect();
            let triangulation = Triangulation::new(&places);

            let mut twice_area = 0.0;
            for corners in triangulation.triangles() {
                let [a, b, c] = corners.map(|vertex| triangulation.coord(vertex));
                assert!(
                    places.iter().all(|&[x, y]| incircle(a, b, c, Coord { x, y }) <= 0.0),
                    "{seed}"
                );
                twice_area += triangulation.turn(corners);
            }
            assert_eq!(twice_area, 2.0 * f64::from(side).powi(2), "{seed}");
        }
    }
}
