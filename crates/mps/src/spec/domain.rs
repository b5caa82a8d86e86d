//! Where the points go.

use std::sync::Arc;

use geom::Real;

use crate::{Error, Shape, spec::limits};

/// Where the points go: a box, a torus, a shape or the infinite plane.
#[derive(Clone, Debug)]
pub struct Domain<T = f64> {
    kind: Kind<T>,
    origin: Option<Vec<T>>,
    periodic: bool,
}

#[derive(Clone, Debug)]
enum Kind<T> {
    Box(Vec<T>),
    Shape(Arc<Shape>),
    Plane,
}

impl Domain {
    /// The inside of a shape.
    pub fn shape(shape: Shape) -> Self {
        Self { kind: Kind::Shape(Arc::new(shape)), origin: None, periodic: false }
    }
}

impl<T: Real> Domain<T> {
    /// The box with these sides. Points lie in [origin, origin + size) on each axis.
    pub fn new(size: impl Into<Vec<T>>) -> Self {
        Self { kind: Kind::Box(size.into()), origin: None, periodic: false }
    }

    /// The infinite plane, to be looked at through a [`window`](crate::Sampler::window).
    pub fn plane() -> Self {
        Self { kind: Kind::Plane, origin: None, periodic: false }
    }

    /// Moves the box's lowest corner from zero to `origin`.
    #[must_use]
    pub fn origin(self, origin: impl Into<Vec<T>>) -> Self {
        Self { origin: Some(origin.into()), ..self }
    }

    /// Joins the box's opposite faces, so that the points tile. Each side must be two radii or more.
    #[must_use]
    pub fn periodic(self, periodic: bool) -> Self {
        Self { periodic, ..self }
    }

    pub(crate) fn as_shape(&self) -> Option<&Shape> {
        if let Kind::Shape(shape) = &self.kind { Some(shape) } else { None }
    }

    /// `value` at the domain's precision.
    pub(crate) fn like(&self, value: f64) -> T {
        if let Kind::Box(size) = &self.kind
            && let Some(side) = size.first()
        {
            side.like(value)
        } else {
            T::exactly(value)
        }
    }

    /// The sides of its box, and the largest radius that there is any point in.
    pub(crate) fn extent(&self) -> Result<(Vec<f64>, f64), Error> {
        let sides: Vec<f64> = match &self.kind {
            Kind::Box(size) => size.iter().map(T::to_f64).collect(),
            Kind::Shape(shape) => {
                (0..2).map(|i| shape.bounds()[1][i] - shape.bounds()[0][i]).collect()
            }
            Kind::Plane => return Err(Error::Conflict("a window needs a radius")),
        };
        if let Some(&side) = sides.iter().find(|side| !(side.is_finite() && **side > 0.0)) {
            return Err(Error::Size(side));
        }
        let all = sides.iter().copied();
        let largest = if self.periodic {
            all.fold(f64::MAX, f64::min) * 0.499_999
        } else {
            all.fold(f64::MIN_POSITIVE, libm::hypot)
        };
        Ok((sides, largest))
    }

    /// The box, checked against the radius, or `None` for the plane.
    pub(crate) fn bounds(&self, radius: &T) -> Result<Option<Bounds<T>>, Error> {
        let size = match &self.kind {
            Kind::Box(size) => size.clone(),
            Kind::Shape(_) if self.origin.is_some() || self.periodic => {
                return Err(Error::Conflict("a shape takes no origin and no period"));
            }
            Kind::Shape(shape) => {
                let [low, high] = shape.bounds();
                let size = [0, 1].map(|i| radius.like(high[i] - low[i]));
                return Self::new(size).origin(low.map(|x| radius.like(x))).bounds(radius);
            }
            Kind::Plane if self.origin.is_some() || self.periodic => return Err(Error::Plane),
            Kind::Plane => return Ok(None),
        };
        let origin = self.origin.clone().unwrap_or_else(|| vec![radius.like(0.0); size.len()]);
        if origin.len() != size.len() {
            let (found, expected) = (origin.len(), size.len());
            return Err(Error::Dimensions { what: "origin", found, expected });
        }
        if let Some(other) =
            origin.iter().chain(&size).find(|x| x.precision() != radius.precision())
        {
            return Err(Error::MixedPrecision(radius.precision(), other.precision()));
        }
        for (origin, side) in origin.iter().zip(&size) {
            limits::check_side(origin, side, radius, self.periodic)?;
        }
        Ok(Some(Bounds { origin, size, periodic: self.periodic }))
    }
}

/// A box that has passed the checks.
#[derive(Clone, Debug)]
pub(crate) struct Bounds<T> {
    pub(crate) origin: Vec<T>,
    pub(crate) size: Vec<T>,
    pub(crate) periodic: bool,
}

impl<T: Real> Bounds<T> {
    pub(crate) fn to_f64(&self) -> Bounds<f64> {
        let [origin, size] =
            [&self.origin, &self.size].map(|values| values.iter().map(T::to_f64).collect());
        Bounds { origin, size, periodic: self.periodic }
    }
}
