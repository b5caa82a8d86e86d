//! Subtracting a great many disks, where loops grow long.
//!
//! A disk changes a long loop in few places. So the loop is held as a balanced tree of stretches, and
//! a stretch that the disk surely misses is passed over. Every other edge is cut by the code that cuts
//! short loops, so the result is the same in every bit.

use chock::Real;

use crate::loops::{Loops, cut_edge};
use crate::outline::Vertex;
use crate::point::Point;
use crate::sieve::{in_f64, leeway};

/// The most vertices in a leaf.
const LEAF: usize = 12;

/// The loops that are left of these once each disk in turn has been subtracted.
pub(crate) fn remainder<T: Real>(loops: &Loops<T>, disks: &[Point<T>]) -> Loops<T> {
    let mut ropes: Vec<Rope<T>> = loops.iter().map(|outline| Rope::new(outline.0)).collect();
    let mut remaining = Vec::new();

    for disk in disks {
        for rope in ropes.drain(..) {
            rope.subtract(disk, &mut remaining);
        }
        std::mem::swap(&mut ropes, &mut remaining);
    }

    let mut loops = Loops::new();
    for rope in ropes {
        rope.unroll(&mut loops.vertices);
        loops.ends.push(loops.vertices.len());
    }
    loops
}

/// One or more consecutive vertices of a loop, and the edges between them.
struct Rope<T> {
    strands: Strands<T>,
    len: usize,
    first: Vertex<T>,
    last: Vertex<T>,
    /// No place on its edges is further than this from the line segment between its ends.
    thickness: f64,
}

enum Strands<T> {
    Leaf(Vec<Vertex<T>>),
    Halves(Box<[Option<Rope<T>>; 2]>),
}

/// A disk at work on a loop.
struct Cut<'a, T> {
    disk: &'a Point<T>,
    centre: Point<f64>,
    /// What is further than this from the centre is surely outside.
    reach: f64,
    /// How often the loop has entered it.
    entries: usize,
}

impl<T: Real> Rope<T> {
    fn new(vertices: &[Vertex<T>]) -> Self {
        if vertices.len() <= LEAF {
            return Self::leaf(vertices.to_vec());
        }
        let (one, other) = vertices.split_at(vertices.len() / 2);
        Self::joined(Box::new([Some(Self::new(one)), Some(Self::new(other))]))
    }

    fn leaf(vertices: Vec<Vertex<T>>) -> Self {
        let first = vertices[0].clone();
        let last = vertices[vertices.len() - 1].clone();
        let chord = Chord::between(&first, &last);

        let farthest = vertices.iter().map(|vertex| chord.distance_squared(in_f64(&vertex.at)));
        let bulges = vertices.windows(2).map(|edge| bulge(&edge[0], &edge[1]));
        let thickness = farthest.fold(0.0, f64::max).sqrt() + bulges.fold(0.0, f64::max);

        Self { len: vertices.len(), strands: Strands::Leaf(vertices), first, last, thickness }
    }

    fn joined(halves: Box<[Option<Self>; 2]>) -> Self {
        let [Some(one), Some(other)] = &*halves else { unreachable!("both halves have vertices") };
        let chord = Chord::between(&one.first, &other.last);

        // The distance from a line segment is convex, so along another it is greatest at an end.
        let [at_end, at_start] =
            [&one.last, &other.first].map(|vertex| chord.distance_squared(in_f64(&vertex.at)));
        let widest = one.thickness.max(other.thickness).max(bulge(&one.last, &other.first));

        Self {
            len: one.len + other.len,
            first: one.first.clone(),
            last: other.last.clone(),
            thickness: at_end.max(at_start).sqrt() + widest,
            strands: Strands::Halves(halves),
        }
    }

    fn unroll(&self, vertices: &mut Vec<Vertex<T>>) {
        match &self.strands {
            Strands::Leaf(own) => vertices.extend_from_slice(own),
            Strands::Halves(halves) => {
                for half in halves.iter().flatten() {
                    half.unroll(vertices);
                }
            }
        }
    }

    /// Adds the loops that are left of this one.
    fn subtract(self, disk: &Point<T>, remaining: &mut Vec<Self>) {
        let mut cut =
            Cut { disk, centre: in_f64(disk), reach: 1.0 + 16.0 * leeway(disk), entries: 0 };
        let before = self.last.clone();

        let mut slot = Some(self);
        cut.apply(&mut slot, &before);
        let Some(rope) = slot else { return };
        if cut.entries <= 1 {
            remaining.push(rope);
            return;
        }

        let mut loops = Loops::new();
        rope.unroll(&mut loops.vertices);
        loops.separate(0..rope.len, disk);
        remaining.extend(loops.iter().map(|outline| Self::new(outline.0)));
    }
}

impl<T: Real> Cut<'_, T> {
    /// Replaces each vertex of a rope by what is left of the edge that ends there, and says whether
    /// that changed anything. The first of those edges starts at `before`.
    fn apply(&mut self, slot: &mut Option<Rope<T>>, before: &Vertex<T>) -> bool {
        let Some(rope) = slot.as_mut().filter(|rope| !self.misses(before, rope)) else {
            return false;
        };

        match &mut rope.strands {
            Strands::Leaf(vertices) => {
                let Some(left) = self.remainder_of(before, vertices) else { return false };
                *slot = (!left.is_empty())
                    .then(|| if left.len() <= LEAF { Rope::leaf(left) } else { Rope::new(&left) });
            }
            Strands::Halves(halves) => {
                let [one, other] = &mut **halves;
                let between = one.as_ref().expect("both halves have vertices").last.clone();
                if !(self.apply(one, before) | self.apply(other, &between)) {
                    return false;
                }

                let Some(Rope { strands: Strands::Halves(halves), .. }) = slot.take() else {
                    unreachable!()
                };
                *slot = rejoined(halves);
            }
        }
        true
    }

    /// Whether the disk surely leaves a rope as it is, and the edge that leads to it.
    fn misses(&self, before: &Vertex<T>, rope: &Rope<T>) -> bool {
        let distance_squared =
            Chord::between(&rope.first, &rope.last).distance_squared(self.centre);
        distance_squared > (self.reach + rope.thickness).powi(2)
            && !before.at.is_in_disk(self.disk)
            && !before.edge_to(&rope.first).is_bitten_by(self.disk)
    }

    /// What is left of some vertices, unless it is all of them.
    fn remainder_of<'v>(
        &mut self,
        mut from: &'v Vertex<T>,
        vertices: &'v [Vertex<T>],
    ) -> Option<Vec<Vertex<T>>> {
        let mut left = Vec::with_capacity(2 * LEAF);
        let mut is_from_inside = from.at.is_in_disk(self.disk);
        let mut is_changed = false;

        for to in vertices {
            let is_to_inside = to.at.is_in_disk(self.disk);
            let enters =
                cut_edge([from, to], [is_from_inside, is_to_inside], self.disk, |vertex| {
                    left.push(vertex)
                });

            self.entries += usize::from(enters);
            is_changed |= enters || is_from_inside;
            from = to;
            is_from_inside = is_to_inside;
        }
        is_changed.then_some(left)
    }
}

/// One rope of two halves that have changed. It is made afresh if one has grown much the longer.
fn rejoined<T: Real>(halves: Box<[Option<Rope<T>>; 2]>) -> Option<Rope<T>> {
    let [Some(one), Some(other)] = &*halves else {
        let [one, other] = *halves;
        return one.or(other);
    };
    if one.len.max(other.len) <= 4 * one.len.min(other.len) {
        return Some(Rope::joined(halves));
    }

    let mut vertices = Vec::with_capacity(one.len + other.len);
    one.unroll(&mut vertices);
    other.unroll(&mut vertices);
    Some(Rope::new(&vertices))
}

/// At most how far the edge between two vertices is from straight. For a unit arc of up to 60° that is
/// under a seventh of its chord's square.
fn bulge<T: Real>(from: &Vertex<T>, to: &Vertex<T>) -> f64 {
    if from.is_arc { in_f64(&from.at).distance_squared(&in_f64(&to.at)) / 7.0 } else { 0.0 }
}

struct Chord {
    start: Point<f64>,
    along: Point<f64>,
}

impl Chord {
    fn between<T: Real>(start: &Vertex<T>, end: &Vertex<T>) -> Self {
        let start = in_f64(&start.at);
        Self { start, along: in_f64(&end.at) - start }
    }

    fn distance_squared(&self, place: Point<f64>) -> f64 {
        let offset = place - self.start;
        let share = offset.dot(&self.along) / self.along.length_squared().max(f64::MIN_POSITIVE);
        offset.distance_squared(&(self.along * share.clamp(0.0, 1.0)))
    }
}
