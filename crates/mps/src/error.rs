//! Why a job is refused.

use std::fmt;

use crate::algorithm::Algorithm;

/// Why a job was refused or stopped. Each message names the cause, the value and the way out.
///
/// ```
/// use chockfull_mps::{Domain, Error, Sampler};
///
/// let error = Sampler::new(Domain::new([9.0, 1.5]).periodic(true), 1.0).sample().unwrap_err();
/// assert_eq!(error, Error::ShortPeriod { side: 1.5, least: 2.0 });
/// assert!(error.to_string().contains("use a side of at least 2"));
/// ```
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The radius is not a positive, finite, normal number.
    #[error("the radius is {}; it must be a finite number of at least 2.3e-308", Short(*.0))]
    Radius(f64),
    /// A side of the box is not positive and finite.
    #[error("the size includes {}; every side must be a finite number above zero", Short(*.0))]
    Size(f64),
    /// The origin, or the far corner of the box, is not finite.
    #[error("a corner of the box is at {}; the origin and origin + size must be finite", Short(*.0))]
    Origin(f64),
    /// Two parts of the job disagree about the number of dimensions.
    #[error("the {what} has {found} coordinates where {expected} are needed")]
    Dimensions {
        /// The part that has the wrong number.
        what: &'static str,
        /// How many it has.
        found: usize,
        /// How many it needs.
        expected: usize,
    },
    /// The window is empty or not finite.
    #[error("the window runs from {} to {}; both must be finite, the first below the second", Short(*.0), Short(*.1))]
    Window(f64, f64),
    /// Infinite space was asked for whole, moved or wrapped.
    #[error("the infinite plane or space needs a window, and takes no origin and no period")]
    Plane,
    /// A periodic side is so short that a disk would overlap itself.
    #[error("a periodic side of {} is under two radii; use a side of at least {} or a smaller radius", Short(*.side), Short(*.least))]
    ShortPeriod {
        /// The side.
        side: f64,
        /// Two radii.
        least: f64,
    },
    /// A side is too thin for the numbers to resolve.
    #[error("a side of {} is too thin to resolve beside this radius and origin; use at least {}", Short(*.side), Short(*.least))]
    ThinSide {
        /// The side.
        side: f64,
        /// The thinnest side that would do.
        least: f64,
    },
    /// The radius is too small for the numbers to resolve so far from zero.
    #[error("a radius of {} is too small to resolve at coordinates as large as {}; use a radius of at least {} or a domain nearer zero", Short(*.radius), Short(*.coordinate), Short(*.least))]
    Unresolved {
        /// The radius.
        radius: f64,
        /// The largest coordinate.
        coordinate: f64,
        /// The smallest radius that would do.
        least: f64,
    },
    /// The job would make more points than allowed.
    #[error("this would make about {} points, over the limit of {limit}; use a larger radius or a smaller domain, or raise the limit", Short(.estimate.round()))]
    TooManyPoints {
        /// The expected number of points.
        estimate: f64,
        /// The limit.
        limit: u64,
    },
    /// The job would not fit in memory.
    #[error("this would need about {:.1} GB of memory, more than is available; use a larger radius or a smaller domain", .bytes / 1e9)]
    Memory {
        /// The expected need.
        bytes: f64,
    },
    /// The algorithm cannot do what was asked.
    #[error("{algorithm} cannot {what}; {}", alternatives(.able))]
    Unsupported {
        /// The algorithm that was chosen.
        algorithm: Algorithm,
        /// What it cannot do.
        what: String,
        /// The algorithms that can do the whole job.
        able: Vec<Algorithm>,
    },
    /// An algorithm's parameter is out of range.
    #[error("the number of {name} is {value}; it must be from {} to {}", .range.start(), .range.end())]
    Parameter {
        /// What it counts.
        name: &'static str,
        /// What was given.
        value: u64,
        /// What would do.
        range: std::ops::RangeInclusive<u64>,
    },
    /// The numbers of a job do not all have the same precision.
    #[error("the radius has {0} bits and another number has {1}; give them all the same precision")]
    MixedPrecision(u32, u32),
    /// A shape has a coordinate that is not finite, or is too large.
    #[error("the outline has the coordinate {}; each must be within ±1e150", Short(*.0))]
    Vertex(f64),
    /// A ring of a shape crosses itself.
    #[error("ring {} of polygon {} crosses itself at ({}, {}); untangle it there", .ring + 1, .polygon + 1, .at[0], .at[1])]
    SelfCrossing {
        /// The position of the polygon, from 0.
        polygon: usize,
        /// The position of the ring in it, from 0.
        ring: usize,
        /// Where it crosses.
        at: [f64; 2],
    },
    /// A hole is partly or wholly outside its polygon, or in another hole.
    #[error("ring {} of polygon {} is a hole, but at ({}, {}) it is outside the polygon or in another hole; move or merge it", .ring + 1, .polygon + 1, .at[0], .at[1])]
    StrayHole {
        /// The position of the polygon, from 0.
        polygon: usize,
        /// The position of the hole's ring in it, from 0.
        ring: usize,
        /// Where it strays.
        at: [f64; 2],
    },
    /// A shape has no area.
    #[error(
        "the outline encloses no area; it needs a ring of three or more points that are not in line, and that its holes do not fill"
    )]
    EmptyShape,
    /// The kept point at this position is not finite.
    #[error("kept point {0} (counting from 0) is not finite")]
    Kept(usize),
    /// The domain was full before the count was reached.
    #[error(
        "only {found} points fit, and {wanted} were asked for; use a smaller radius, or none to have it chosen"
    )]
    TooFew {
        /// The count.
        wanted: u64,
        /// How many there were.
        found: u64,
    },
    /// Two parts of the job cannot go together.
    #[error("{0}")]
    Conflict(&'static str),
    /// The progress callback asked to stop.
    #[error("the job was cancelled")]
    Cancelled,
    /// The rings of a polygon cross at more than so many places, which is too many to mend.
    #[error(
        "its rings cross at over {0} places, which is too many to mend; its vertices may be out of order"
    )]
    Tangled(usize),
    /// A radius map does not have two or three axes, or not a radius for each of its nodes.
    #[error(
        "the radius map has the shape {shape:?} and {found} values; it needs two or three axes, none empty, and a value for each node"
    )]
    MapShape {
        /// The number of nodes along each axis.
        shape: Vec<usize>,
        /// The number of radii.
        found: usize,
    },
    /// A radius of a map is not a positive, finite, normal number.
    #[error("the radius map has {} at index {index:?}; every radius must be a finite number of at least 2.3e-308", Short(*.radius))]
    MapRadius {
        /// Its position along each axis, from 0.
        index: Vec<usize>,
        /// What stands there.
        radius: f64,
    },
    /// The radii of a map are too unequal.
    #[error("the radius map runs from {} to {}; the largest may be at most 1e100 times the least", Short(*.least), Short(*.largest))]
    MapRatio {
        /// Its least radius.
        least: f64,
        /// Its largest.
        largest: f64,
    },
    /// The radius of a map changes too fast.
    #[error("after index {index:?} along axis {axis}, the radius map has a slope of {}; the most is 1e7, so lower its largest radii, and replace any value that stands for no data", Short(.slope.round()))]
    MapSlope {
        /// The node before the step.
        index: Vec<usize>,
        /// The axis along which it is.
        axis: usize,
        /// The change in the radius over the distance to the next node.
        slope: f64,
    },
    /// A radius map and its domain differ in their numbers of dimensions.
    #[error(
        "the radius map has {axes} axes and the domain has {dimension}; axis i of the map is for coordinate i"
    )]
    MapAxes {
        /// How many axes the map has.
        axes: usize,
        /// How many the domain has.
        dimension: usize,
    },
    /// A triangle of a mesh names a vertex that there is not.
    #[error(
        "triangle {triangle} (counting from 0) has an index out of range: there are {vertices} vertices"
    )]
    MeshIndex {
        /// Its position.
        triangle: usize,
        /// How many vertices there are.
        vertices: usize,
    },
    /// A corner of a triangle is not finite, or is too large.
    #[error("vertex {vertex} (counting from 0) has the coordinate {}; each must be finite, and within ±1e150", Short(*.coordinate))]
    MeshVertex {
        /// Its position.
        vertex: usize,
        /// The coordinate.
        coordinate: f64,
    },
    /// A mesh has no area.
    #[error("the mesh has no area; it needs a triangle whose corners are not in line")]
    EmptyMesh,
}

fn alternatives(able: &[Algorithm]) -> String {
    let names: Vec<_> = able.iter().map(|algorithm| algorithm.name()).collect();
    if able.is_empty() {
        "no algorithm can do all that was asked".into()
    } else {
        format!("these can: {}", names.join(", "))
    }
}

/// A number for a message: plain where that is short, and otherwise with an exponent.
struct Short(f64);

impl fmt::Display for Short {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.0 == 0.0 || (1e-4..1e10).contains(&self.0.abs()) {
            return write!(f, "{}", self.0);
        }

        let exact = format!("{:e}", self.0);
        let rounded = format!("{:.3e}", self.0);
        f.write_str(if exact.len() <= rounded.len() { &exact } else { &rounded })
    }
}
