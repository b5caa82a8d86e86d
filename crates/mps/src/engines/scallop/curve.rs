//! Circles and walls, as a sample sees them along its rays. The sample is at the origin.
//!
//! A ray is a unit vector and never an angle. One that is nearly along an axis then keeps all the
//! digits of its small coordinate, which a box far thinner than rounding needs.

use geom::Point;

pub(super) type Vector = Point<f64>;

/// The ray through a point.
pub(super) fn ray_through(point: Vector) -> Vector {
    let length = point.dot(&point).sqrt();
    Vector::new(point.x / length, point.y / length)
}

/// The vector turned a quarter anticlockwise.
fn left_of(vector: Vector) -> Vector {
    Vector::new(-vector.y, vector.x)
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Circle {
    pub(super) centre: Vector,
    pub(super) radius: f64,
}

/// A line along an axis.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Wall {
    /// The ray that meets it squarely.
    pub(super) normal: Vector,
    pub(super) distance: f64,
}

impl Circle {
    /// Half the chord of a line that is this far from the centre. A line that misses is taken to
    /// touch, as a tangent does that rounding has moved.
    fn half_chord(&self, offset: f64) -> f64 {
        ((self.radius - offset) * (self.radius + offset)).max(0.0).sqrt()
    }

    /// Where it crosses the line that is at this distance along a unit normal. If it does not, both
    /// points are where the line comes nearest.
    fn crossings_with_line(&self, normal: Vector, distance: f64) -> [Vector; 2] {
        let along = left_of(normal);
        let middle = self.centre.dot(&along);
        let half_chord = self.half_chord(distance - self.centre.dot(&normal));
        [middle - half_chord, middle + half_chord].map(|shift| normal * distance + along * shift)
    }

    /// The same for another circle, with another centre. They cross on their radical axis.
    fn crossings_with_circle(&self, other: &Self) -> [Vector; 2] {
        let gap = other.centre - self.centre;
        let length = gap.dot(&gap).sqrt();
        let normal = ray_through(gap);

        let squares = self.radius * self.radius - other.radius * other.radius;
        let from_centre = (length + squares / length) / 2.0;
        self.crossings_with_line(normal, self.centre.dot(&normal) + from_centre)
    }

    /// A point of each tangent from the origin, if that is outside.
    pub(super) fn tangents(&self) -> Option<[Vector; 2]> {
        let length_squared = self.centre.dot(&self.centre) - self.radius * self.radius;
        if length_squared <= 0.0 {
            return None;
        }

        let forwards = self.centre * length_squared.sqrt();
        let sideways = left_of(self.centre) * self.radius;
        Some([forwards - sideways, forwards + sideways])
    }
}

/// A curve that each ray of a sector meets once.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Bound {
    /// The side of a circle where rays enter it.
    Front(Circle),
    /// The side where they leave.
    Back(Circle),
    Wall(Wall),
}

impl Bound {
    /// How far it is along a ray that meets it.
    #[inline]
    pub(super) fn distance(&self, ray: Vector) -> f64 {
        match self {
            Self::Front(circle) => {
                ray.dot(&circle.centre) - circle.half_chord(ray.cross(&circle.centre))
            }
            Self::Back(circle) => {
                ray.dot(&circle.centre) + circle.half_chord(ray.cross(&circle.centre))
            }
            Self::Wall(wall) => wall.distance / ray.dot(&wall.normal),
        }
    }

    /// The area between its arc from one point to another and their chord. It is positive if the arc
    /// runs anticlockwise round its own centre. The arc must be less than half a circle.
    pub(super) fn bulge(&self, from: Vector, to: Vector) -> f64 {
        let (Self::Front(circle) | Self::Back(circle)) = self else { return 0.0 };

        // The cross product is taken with the chord, so that it does not cancel for a short one.
        let spoke = from - circle.centre;
        let cross = spoke.cross(&(to - from));
        let angle = libm::atan2(cross, spoke.dot(&(to - circle.centre)));
        (circle.radius * circle.radius * angle - cross) / 2.0
    }

    /// Where its whole circle or line crosses another's, or else comes nearest to doing so.
    pub(super) fn crossings(&self, other: &Self) -> Option<[Vector; 2]> {
        match (self, other) {
            (Self::Front(one) | Self::Back(one), Self::Front(other) | Self::Back(other)) => {
                Some(one.crossings_with_circle(other))
            }
            (Self::Front(circle) | Self::Back(circle), Self::Wall(wall))
            | (Self::Wall(wall), Self::Front(circle) | Self::Back(circle)) => {
                Some(circle.crossings_with_line(wall.normal, wall.distance))
            }
            (Self::Wall(one), Self::Wall(other)) => {
                let corner = one.normal * one.distance + other.normal * other.distance;
                (one.normal.dot(&other.normal) == 0.0).then_some([corner; 2])
            }
        }
    }
}

/// What is taken out of a sector.
#[derive(Clone, Copy, Debug)]
pub(super) enum Obstacle {
    Disk(Circle),
    /// All that is behind a wall.
    Beyond(Wall),
}

impl Obstacle {
    /// Where rays enter it.
    pub(super) fn front(&self) -> Bound {
        match *self {
            Self::Disk(circle) => Bound::Front(circle),
            Self::Beyond(wall) => Bound::Wall(wall),
        }
    }

    /// Where they leave it, if they do.
    pub(super) fn back(&self) -> Option<Bound> {
        match *self {
            Self::Disk(circle) => Some(Bound::Back(circle)),
            Self::Beyond(_) => None,
        }
    }

    /// Whether its front is on the line of a ray. For a disk, that may be behind the origin.
    pub(super) fn is_met_by(&self, ray: Vector) -> bool {
        match self {
            Self::Disk(circle) => ray.cross(&circle.centre).abs() < circle.radius,
            Self::Beyond(wall) => ray.dot(&wall.normal) > 0.0,
        }
    }
}
