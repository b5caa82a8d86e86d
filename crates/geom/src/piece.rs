//! The two shapes that a region is cut into.

use chock::{Chock, Real};

use crate::point::Point;
use crate::triangle::Triangle;

/// A chock in the plane.
///
/// ```
/// use chockfull_geom::{PlacedChock, Point};
///
/// // It rises from (1, 0), between the unit circle and the line x = 1.
/// let centre = Point::new(0.0, 0.0);
/// let chock = PlacedChock::new(centre, Point::new(1.0, 0.0), 0.5);
/// assert_eq!(chock.corners()[2], Point::new(1.0, 0.5));
///
/// let point = chock.point_at(&0.6, &0.3);
/// assert!(point.x < 1.0 && point.y > 0.0 && !point.is_in_disk(&centre));
/// ```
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
        let tip = self.along_tangent(self.signed_tangent.clone());
        let foot = &self.centre + (&tip - &self.centre).normalized();
        [self.touch.clone(), foot, tip]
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
        let half_tangent = self.signed(self.shape().split().half.tangent().clone());
        let [touch, foot, tip] = self.corners();
        let apex = self.along_tangent(half_tangent.clone());

        let is_anticlockwise = half_tangent > T::zero();
        let corners =
            if is_anticlockwise { [foot.clone(), apex, tip] } else { [foot.clone(), tip, apex] };

        let near = Self::new(self.centre.clone(), touch, half_tangent.clone());
        let far = Self::new(self.centre.clone(), foot, -half_tangent);
        (Triangle(corners), [near, far])
    }

    /// The triangle of the chock's endless subdivision in which the running total reaches `area`.
    ///
    /// Each half has at most an eighth of a chock's area, so a split uses up three bits of `area`.
    /// Below the depth at which they run out, the chock is smaller than the rounding of `area`.
    pub(crate) fn triangle_at(self, mut area: T) -> Triangle<T> {
        let mut chock = self;

        for _ in 0..area.precision() / 3 {
            let shapes = chock.shape().split();
            let (triangle, [near, far]) = chock.split();
            if area < shapes.triangle_area {
                return triangle;
            }
            area = area - shapes.triangle_area;

            let half_area = shapes.half.area();
            if area < half_area {
                chock = near;
            } else {
                chock = far;
                area = area - half_area;
            }
        }

        let (triangle, _) = chock.split();
        triangle
    }

    /// The point of the tangent line that is this far anticlockwise from where it touches.
    fn along_tangent(&self, length: T) -> Point<T> {
        &self.touch + (&self.touch - &self.centre).perp() * length
    }

    /// A length in the direction in which the chock lies.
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
