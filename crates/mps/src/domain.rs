//! Where the points go.

use geom::Real;

use crate::{Error, limits};

/// Where the points go: a box, a torus or the infinite plane.
#[derive(Clone, Debug)]
pub struct Domain<T = f64> {
    kind: Kind<T>,
    origin: Option<Vec<T>>,
    periodic: bool,
}

#[derive(Clone, Debug)]
enum Kind<T> {
    Box(Vec<T>),
    Plane,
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

    /// The box, checked against the radius, or `None` for the plane.
    pub(crate) fn bounds(&self, radius: &T) -> Result<Option<Bounds<T>>, Error> {
        let size = match &self.kind {
            Kind::Box(size) => size.clone(),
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
