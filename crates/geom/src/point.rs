//! Points, which also serve as vectors.

use std::ops::{Add, Mul, Sub};

use chock::Real;

/// A point of the plane, or the vector to it from the origin.
///
/// ```
/// use chockfull_geom::Point;
///
/// let a = Point::new(1.0, 2.0);
/// let b = a + Point::new(1.5, 2.0) * 2.0;
/// assert_eq!(a.distance_squared(&b), 25.0);
/// assert!(a.cross(&b) < 0.0);
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Point<T> {
    /// The first coordinate.
    pub x: T,
    /// The second coordinate, a quarter turn anticlockwise from the first.
    pub y: T,
}

impl<T: Real> Point<T> {
    /// The point (x, y).
    #[inline]
    pub fn new(x: T, y: T) -> Self {
        Self { x, y }
    }

    /// The scalar product.
    #[inline]
    pub fn dot(&self, other: &Self) -> T {
        self.x.clone() * &other.x + self.y.clone() * &other.y
    }

    /// The cross product: positive if `other` is anticlockwise from `self`.
    #[inline]
    pub fn cross(&self, other: &Self) -> T {
        self.x.clone() * &other.y - self.y.clone() * &other.x
    }

    /// The square of the distance to `other`.
    #[inline]
    pub fn distance_squared(&self, other: &Self) -> T {
        (self - other).length_squared()
    }

    /// Whether the point is strictly inside the unit disk around `centre`.
    #[inline]
    pub fn is_in_disk(&self, centre: &Self) -> bool {
        self.distance_squared(centre) < T::one()
    }

    #[inline]
    pub(crate) fn origin() -> Self {
        Self::new(T::zero(), T::zero())
    }

    #[inline]
    pub(crate) fn length_squared(&self) -> T {
        self.dot(self)
    }

    /// |x| + |y|, which is within √2 of the length.
    #[inline]
    pub(crate) fn taxicab_length(&self) -> T {
        self.x.abs() + self.y.abs()
    }

    /// The vector turned a quarter anticlockwise.
    #[inline]
    pub(crate) fn perp(&self) -> Self {
        Self::new(-self.y.clone(), self.x.clone())
    }

    #[inline]
    pub(crate) fn normalized(&self) -> Self {
        self * (T::one() / self.length_squared().sqrt())
    }
}

/// Operators take either side by value or by reference, since a `Real` need not be `Copy`.
macro_rules! operators {
    ($($left:ty),*) => {$(
        operators!(@pair Add add $left, Point<T>);
        operators!(@pair Add add $left, &Point<T>);
        operators!(@pair Sub sub $left, Point<T>);
        operators!(@pair Sub sub $left, &Point<T>);

        impl<T: Real> Mul<T> for $left {
            type Output = Point<T>;

            #[inline]
            fn mul(self, factor: T) -> Point<T> {
                Point::new(factor.clone() * &self.x, factor * &self.y)
            }
        }
    )*};
    (@pair $operator:ident $method:ident $left:ty, $right:ty) => {
        impl<T: Real> $operator<$right> for $left {
            type Output = Point<T>;

            #[inline]
            fn $method(self, other: $right) -> Point<T> {
                Point::new(self.x.clone().$method(&other.x), self.y.clone().$method(&other.y))
            }
        }
    };
}

operators!(Point<T>, &Point<T>);
