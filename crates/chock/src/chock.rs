//! A chock's shape, its area and the inverse of its area.

use crate::real::Real;

/// The largest area that can be inverted. A chock of π/4 has 0.107, and a grid cell needs 0.027.
pub const MAX_AREA: f64 = 0.125;

/// The area (tan φ − φ) / 2 of the chock with angle φ, or NaN unless 0 ≤ φ < π/2.
///
/// Within 4 units in the last place up to π/4, however thin the chock is.
///
/// ```
/// use chockfull_chock::area_of_angle;
///
/// // Evaluated as it is written, the formula would give zero here.
/// let angle = 1e-9_f64;
/// assert!((area_of_angle(&angle) / (angle.powi(3) / 6.0) - 1.0).abs() < 1e-15);
/// ```
pub fn area_of_angle<T: Real>(angle: &T) -> T {
    if *angle >= T::zero() && *angle <= T::exactly(std::f64::consts::FRAC_PI_2) {
        angle.tan_excess().half()
    } else {
        T::exactly(f64::NAN)
    }
}

/// The angle of the chock with this area, or NaN unless 0 ≤ area ≤ [`MAX_AREA`].
///
/// Within 4 units in the last place, by a number of Newton steps that the precision alone fixes.
///
/// ```
/// use chockfull_chock::angle_of_area;
///
/// let angle = angle_of_area(&0.02_f64);
/// assert!(((angle.tan() - angle) / 2.0 - 0.02).abs() < 1e-15);
/// assert!(angle_of_area(&0.2_f64).is_nan());
/// ```
pub fn angle_of_area<T: Real>(area: &T) -> T {
    // The area is (tan φ − φ) / 2, so φ = tan φ − 2 × area.
    Chock::from_area(area).tangent - area.twice()
}

/// The distance from the centre that cuts off the given share of the area swept by the ray with
/// this tangent: 1 for share 0, and sec φ for share 1.
///
/// A thin wedge has an area in proportion to r² − 1 between the circle and the distance r, and
/// sec² φ − 1 = tan² φ.
///
/// ```
/// use chockfull_chock::radius_at;
///
/// assert_eq!(radius_at(&0.75, &0.0), 1.0);
/// assert_eq!(radius_at(&0.75, &1.0), 1.25);
/// ```
pub fn radius_at<T: Real>(tangent: &T, share: &T) -> T {
    (tangent.squared() * share + T::one()).sqrt()
}

/// The shape of a chock on a unit circle.
///
/// It is held as the length tan φ of its straight side, which is what plane geometry yields and
/// needs, so that sampling calls no trigonometric function.
///
/// ```
/// use chockfull_chock::Chock;
///
/// let chock = Chock::from_tangent(0.5_f64);
/// assert!((chock.area() - (0.5 - 0.5_f64.atan()) / 2.0).abs() < 1e-16);
///
/// // Two uniform numbers give a point between the tangent and the circle, whose centre is at
/// // along = 0, inward = 1.
/// let point = chock.point_at(&0.3, &0.8);
/// assert!(point.inward > 0.0 && point.along.hypot(1.0 - point.inward) > 1.0);
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Chock<T> {
    tangent: T,
}

/// A position in a chock, measured from the point where the tangent touches the circle.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Offset<T> {
    /// The distance along the tangent.
    pub along: T,
    /// The distance from the tangent, on the side of the centre.
    pub inward: T,
}

/// A chock cut into two chocks of half the angle and a right triangle.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Split<T> {
    /// The shape of both smaller chocks.
    pub half: Chock<T>,
    /// The area of the triangle, which is at least three quarters of the whole.
    pub triangle_area: T,
}

impl<T: Real> Chock<T> {
    /// The chock whose straight side has this length, which must be finite. A negative length gives
    /// a negative area, and is good for nothing else.
    #[inline]
    pub fn from_tangent(tangent: T) -> Self {
        Self { tangent }
    }

    /// The chock with this area. Its tangent is NaN unless 0 ≤ area ≤ [`MAX_AREA`].
    #[inline]
    pub fn from_area(area: &T) -> Self {
        if *area >= T::zero() && *area <= T::exactly(MAX_AREA) {
            Self { tangent: area.twice().inverse_atan_deficit() }
        } else {
            Self { tangent: T::exactly(f64::NAN) }
        }
    }

    /// The length of the straight side, tan φ.
    #[inline]
    pub fn tangent(&self) -> &T {
        &self.tangent
    }

    /// The angle φ at the centre of the circle.
    pub fn angle(&self) -> T {
        self.tangent.atan()
    }

    /// The area.
    #[inline]
    pub fn area(&self) -> T {
        self.tangent.atan_deficit().half()
    }

    /// Maps the unit square onto the chock so that uniform numbers give a uniform point: `swept`
    /// picks the ray by the area before it, and `radial` the place on that ray.
    ///
    /// The chock's area must be at most [`MAX_AREA`]; [`split`](Self::split) a larger one first.
    #[inline]
    pub fn point_at(&self, swept: &T, radial: &T) -> Offset<T> {
        // The ray is the far side of the smaller chock that has the share `swept` of the area.
        let ray_tangent = Self::from_area(&(self.area() * swept)).tangent;
        let tangent_squared = ray_tangent.squared();

        // The point is `reach` of the way from the centre to the tangent line, where
        // reach² = (1 + radial × tan²) / (1 + tan²) by `radius_at`. Its depth, 1 − reach, would
        // cancel in a thin chock, so it comes from 1 − reach², which is a plain product.
        let shortfall = (T::one() - radial) * &tangent_squared / (tangent_squared + T::one());
        let reach = (T::one() - &shortfall).sqrt();

        Offset { along: ray_tangent * &reach, inward: shortfall / (reach + T::one()) }
    }

    /// Cuts the chock along the tangent at the far end of its arc and the ray at half its angle.
    ///
    /// ```
    /// use chockfull_chock::Chock;
    ///
    /// let chock = Chock::from_tangent(0.5_f64);
    /// let split = chock.split();
    /// assert!((2.0 * split.half.area() + split.triangle_area - chock.area()).abs() < 1e-16);
    /// ```
    pub fn split(&self) -> Split<T> {
        let secant = (self.tangent.squared() + T::one()).sqrt();
        let half_tangent = self.tangent.clone() / (secant + T::one());

        // The triangle's legs are tan(φ/2) and sec φ − 1, which is tan(φ/2) × tan φ.
        let triangle_area = (half_tangent.squared() * &self.tangent).half();

        Split { half: Self { tangent: half_tangent }, triangle_area }
    }
}
