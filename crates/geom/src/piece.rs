//! The two shapes that a region is cut into.

use chock::{Chock, Real};

use crate::{Point, Triangle};

/// A chock in the plane.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct PlacedChock<T> {
    centre: Point<T>,
    touch: Point<T>,
    /// The shape's tangent, negative where the chock lies clockwise from `touch`.
    signed_tangent: T,
}

impl<T: Real> PlacedChock<T> {
    /// The chock on the unit circle round `centre` whose straight side runs from `touch`, a point
    /// of that circle, for the length `signed_tangent` anticlockwise (clockwise if it is negative).
    #[inline]
    pub fn new(centre: Point<T>, touch: Point<T>, signed_tangent: T) -> Self {
        Self { centre, touch, signed_tangent }
    }

    /// The centre of its circle.
    pub fn centre(&self) -> &Point<T> {
        &self.centre
    }

    /// Its shape.
    #[inline]
    pub fn shape(&self) -> Chock<T> {
        Chock::from_tangent(self.signed_tangent.abs())
    }

    /// The two ends of its arc, the one on the tangent first, and then the corner off the circle.
    pub fn corners(&self) -> [Point<T>; 3] {
        let tip = &self.touch + (&self.touch - &self.centre).perp() * self.signed_tangent.clone();
        [self.touch.clone(), &self.centre + (&tip - &self.centre).normalized(), tip]
    }

    /// Maps the unit square onto the chock so that uniform numbers give a uniform point.
    #[inline]
    pub fn point_at(&self, swept: &T, radial: &T) -> Point<T> {
        let offset = self.shape().point_at(swept, radial);
        let outward = &self.touch - &self.centre;
        &self.touch + (outward.perp() * self.signed(offset.along) - outward * offset.inward)
    }

    /// Cuts it into a right triangle and two chocks of half the angle.
    pub fn split(&self) -> (Triangle<T>, [Self; 2]) {
        let half = self.signed(self.shape().split().half.tangent().clone());
        let [touch, foot, tip] = self.corners();
        let apex = &touch + (&touch - &self.centre).perp() * half.clone();
        let triangle =
            if half > T::zero() { [foot.clone(), apex, tip] } else { [foot.clone(), tip, apex] };
        let near = Self::new(self.centre.clone(), touch, half.clone());
        (Triangle(triangle), [near, Self::new(self.centre.clone(), foot, -half)])
    }

    /// The triangle of the chock's endless subdivision in which the running total reaches `area`.
    /// Each split takes three bits of it, so the precision bounds the depth.
    pub(crate) fn triangle_at(mut self, mut area: T) -> Triangle<T> {
        for _ in 0..area.precision() / 3 {
            let (split, (triangle, [near, far])) = (self.shape().split(), self.split());
            if area < split.triangle_area {
                return triangle;
            }
            let (half, past) = (split.half.area(), area - split.triangle_area);
            (self, area) = if past < half { (near, past) } else { (far, past - half) };
        }
        self.split().0
    }

    #[inline]
    fn signed(&self, length: T) -> T {
        if self.signed_tangent < T::zero() { -length } else { length }
    }
}

/// A part of a region that can be sampled directly.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Piece<T> {
    /// A chock beside one of the disks.
    Chock(PlacedChock<T>),
    /// A triangle of what the chocks leave.
    Triangle(Triangle<T>),
}

impl<T: Real> Piece<T> {
    /// The area.
    pub fn area(&self) -> T {
        match self {
            Self::Chock(chock) => chock.shape().area(),
            Self::Triangle(triangle) => triangle.area(),
        }
    }

    /// Maps the unit square onto the piece so that uniform numbers give a uniform point.
    #[inline]
    pub fn point_at(&self, u: &T, v: &T) -> Point<T> {
        match self {
            Self::Chock(chock) => chock.point_at(u, v),
            Self::Triangle(triangle) => triangle.point_at(u, v),
        }
    }
}
