//! The edges of polygons under a tree of slanted boxes, so that a question looks at few of them.

use std::ops::Range;

use crate::interrupt;
use crate::plane::{Segment, cross, difference, dot};

/// A node with no more edges than this has no children.
const FEW_EDGES: usize = 6;

/// An edge whose ends differ.
#[derive(Clone, Copy)]
pub(crate) struct Edge {
    /// The position of its polygon in the list of them.
    pub(crate) polygon: usize,
    pub(crate) ends: Segment,
}

/// A box whose sides run along and across a unit vector.
struct SlantedBox {
    heading: [f64; 2],
    along: Range<f64>,
    across: Range<f64>,
}

impl SlantedBox {
    fn round(edges: &[Edge], [x, y]: [f64; 2], margin: f64) -> Self {
        let length = x.hypot(y);
        let heading = if length > 0.0 { [x / length, y / length] } else { [1.0, 0.0] };

        let range = |measure: fn([f64; 2], [f64; 2]) -> f64| {
            let values = edges.iter().flat_map(|edge| edge.ends).map(|end| measure(heading, end));
            let (low, high) =
                values.fold((f64::MAX, f64::MIN), |(low, high), x| (low.min(x), high.max(x)));
            low - margin..high + margin
        };
        Self { heading, along: range(dot), across: range(cross) }
    }

    fn area(&self) -> f64 {
        (self.along.end - self.along.start) * (self.across.end - self.across.start)
    }

    /// Whether a segment, which may be a single place, has any point in it.
    fn meets(&self, segment: Segment) -> bool {
        let Self { heading, along, across } = self;
        let [a, b] = segment
            .map(|end| [dot(*heading, end) - along.start, cross(*heading, end) - across.start]);
        let sides = [along.end - along.start, across.end - across.start];
        if (0..2).any(|i| a[i].max(b[i]) < 0.0 || a[i].min(b[i]) > sides[i]) {
            return false;
        }

        // Its line may yet pass a corner.
        let step = difference(b, a);
        let from_middle = cross(step, difference(a, sides.map(|side| side / 2.0)));
        2.0 * from_middle.abs() <= dot([step[1].abs(), step[0].abs()], sides)
    }
}

struct Node {
    bounds: SlantedBox,
    edges: Range<usize>,
    /// Whether those are a stretch of one ring, and not several whole rings.
    is_chain: bool,
    children: Option<Box<[Node; 2]>>,
}

pub(crate) struct EdgeTree {
    edges: Vec<Edge>,
    root: Option<Node>,
    /// How much wider than its edges each box is.
    margin: f64,
}

impl EdgeTree {
    /// Takes closed rings, none of them empty.
    pub(crate) fn new(mut rings: Vec<Vec<Edge>>, margin: f64) -> Self {
        let mut tree = Self { edges: Vec::new(), root: None, margin };
        if !rings.is_empty() {
            tree.root = Some(tree.node_of_rings(&mut rings));
        }
        tree
    }

    /// All of them, with those that are close together mostly in a row.
    pub(crate) fn edges(&self) -> &[Edge] {
        &self.edges
    }

    fn node_of_rings(&mut self, rings: &mut [Vec<Edge>]) -> Node {
        let first = self.edges.len();
        if let [ring] = rings {
            self.edges.append(ring);
            return self.node_of_chain(first..self.edges.len());
        }
        interrupt::check();

        let corner = |ring: &Vec<Edge>, axis: usize| ring[0].ends[0][axis];
        let spread = |axis: usize| {
            let values = rings.iter().map(|ring| corner(ring, axis));
            values.clone().fold(f64::MIN, f64::max) - values.fold(f64::MAX, f64::min)
        };
        let axis = usize::from(spread(1) > spread(0));
        rings.select_nth_unstable_by(rings.len() / 2, |a, b| {
            corner(a, axis).total_cmp(&corner(b, axis))
        });

        let halves: [_; 2] = rings.split_at_mut(rings.len() / 2).into();
        let children = halves.map(|half| self.node_of_rings(half));
        Node { is_chain: false, ..self.node(first..self.edges.len(), Some(children)) }
    }

    fn node_of_chain(&self, edges: Range<usize>) -> Node {
        let middle = edges.start + edges.len() / 2;
        let halves =
            || [edges.start..middle, middle..edges.end].map(|half| self.node_of_chain(half));
        self.node(edges.clone(), (edges.len() > FEW_EDGES).then(halves))
    }

    /// The box lies along the longest edge or from end to end, whichever is the tighter.
    fn node(&self, numbers: Range<usize>, children: Option<[Node; 2]>) -> Node {
        let edges = &self.edges[numbers.clone()];
        let steps = edges.iter().map(|edge| difference(edge.ends[1], edge.ends[0]));
        let longest =
            steps.fold(
                [0.0; 2],
                |best, step| if dot(step, step) > dot(best, best) { step } else { best },
            );
        let [start, end] = shortcut(edges).ends;

        let boxes = [longest, difference(end, start)]
            .map(|heading| SlantedBox::round(edges, heading, self.margin));
        let bounds =
            boxes.into_iter().min_by(|a, b| a.area().total_cmp(&b.area())).expect("there are two");
        Node { bounds, edges: numbers, is_chain: true, children: children.map(Box::new) }
    }

    /// Visits each edge that may be within the margin of a segment, and says so. For each stretch of a ring
    /// that is not, it visits the shortcut from its start to its end. A ray from the segment crosses that an
    /// odd number of times just if it does the stretch.
    pub(crate) fn visit(&self, segment: Segment, visit: &mut impl FnMut(Edge, Nearness)) {
        if let Some(root) = &self.root {
            self.visit_under(root, segment, visit);
        }
    }

    fn visit_under(&self, node: &Node, segment: Segment, visit: &mut impl FnMut(Edge, Nearness)) {
        let edges = &self.edges[node.edges.clone()];

        match (node.bounds.meets(segment), &node.children) {
            (false, _) if node.is_chain => visit(shortcut(edges), Nearness::Shortcut),
            (false, _) => {}
            (true, Some(children)) => {
                for child in children.iter() {
                    self.visit_under(child, segment, visit);
                }
            }
            (true, None) => {
                for &edge in edges {
                    visit(edge, Nearness::MayBeNear);
                }
            }
        }
    }
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Nearness {
    MayBeNear,
    Shortcut,
}

fn shortcut(chain: &[Edge]) -> Edge {
    Edge { ends: [chain[0].ends[0], chain[chain.len() - 1].ends[1]], ..chain[0] }
}
