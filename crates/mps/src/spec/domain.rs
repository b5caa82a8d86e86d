//! Where the points go.

use std::sync::Arc;

use geom::Real;

use super::limits;
use crate::aabb::Aabb;
use crate::error::Error;
use crate::mesh::soup::Mesh;
use crate::mesh::vector::{difference, length};
use crate::polygon::shape::Shape;

/// The largest radius on a torus, as a share of its shortest side: a half, less any rounding.
const LARGEST_ON_A_TORUS: f64 = 0.499_999;

/// Where the points go: a box, a torus, a shape, a mesh or infinite space.
///
/// ```
/// use chockfull_mps::{Domain, Sampler};
///
/// let torus = Domain::new([8.0, 6.0]).origin([-4.0, 10.0]).periodic(true);
/// for point in &Sampler::new(torus, 1.0).sample()? {
///     assert!((-4.0..4.0).contains(&point[0]) && (10.0..16.0).contains(&point[1]));
/// }
/// # Ok::<(), chockfull_mps::Error>(())
/// ```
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
    Mesh(Mesh),
    /// Without end, in this many dimensions.
    Space(usize),
}

/// How large a domain is, in the user's units.
pub(crate) struct Extent {
    /// The sides of the box round it. A mesh counts as a square as wide as itself.
    pub(crate) sides: Vec<f64>,
    /// The largest radius that there is any point in trying.
    pub(crate) largest_radius: f64,
}

/// A box that has passed the checks.
#[derive(Clone, Debug)]
pub(crate) struct Bounds<T> {
    pub(crate) origin: Vec<T>,
    pub(crate) size: Vec<T>,
    pub(crate) periodic: bool,
}

impl Domain {
    /// The inside of a shape.
    pub fn shape(shape: Shape) -> Self {
        Self { kind: Kind::Shape(Arc::new(shape)), origin: None, periodic: false }
    }

    /// The surface of a mesh, which has an example.
    pub fn mesh(mesh: Mesh) -> Self {
        Self { kind: Kind::Mesh(mesh), origin: None, periodic: false }
    }
}

impl<T: Real> Domain<T> {
    /// The box with these sides. Points lie in [origin, origin + size) on each axis.
    pub fn new(size: impl Into<Vec<T>>) -> Self {
        Self { kind: Kind::Box(size.into()), origin: None, periodic: false }
    }

    /// The infinite plane, to be looked at through a [`window`](crate::Sampler::window).
    pub fn plane() -> Self {
        Self::space(2)
    }

    /// Infinite space, to be looked at through a [window](crate::Sampler::window_in_space).
    pub fn space(dimension: usize) -> Self {
        Self { kind: Kind::Space(dimension), origin: None, periodic: false }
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

    pub(super) fn dimension(&self) -> usize {
        match &self.kind {
            Kind::Box(size) => size.len(),
            Kind::Shape(_) => 2,
            Kind::Mesh(_) => 3,
            Kind::Space(dimension) => *dimension,
        }
    }

    pub(super) fn is_periodic(&self) -> bool {
        self.periodic
    }

    pub(super) fn is_endless(&self) -> bool {
        matches!(self.kind, Kind::Space(_))
    }

    pub(super) fn as_shape(&self) -> Option<&Arc<Shape>> {
        if let Kind::Shape(shape) = &self.kind { Some(shape) } else { None }
    }

    pub(super) fn as_mesh(&self) -> Option<&Mesh> {
        if let Kind::Mesh(mesh) = &self.kind { Some(mesh) } else { None }
    }

    /// `value` at the domain's precision.
    pub(crate) fn number(&self, value: f64) -> T {
        match &self.kind {
            Kind::Box(size) if !size.is_empty() => size[0].like(value),
            _ => T::exactly(value),
        }
    }

    /// What the search for a radius needs to know.
    pub(crate) fn extent(&self) -> Result<Extent, Error> {
        let sides: Vec<f64> = match &self.kind {
            Kind::Box(size) => size.iter().map(T::to_f64).collect(),
            Kind::Shape(shape) => shape.size().into(),
            Kind::Mesh(mesh) => {
                let [low, high] = mesh.bounds();
                vec![length(&difference(&high, &low)); 2]
            }
            Kind::Space(_) => return Err(Error::Conflict("a window needs a radius")),
        };
        if let Some(&side) = sides.iter().find(|side| !(side.is_finite() && **side > 0.0)) {
            return Err(Error::Size(side));
        }

        let largest_radius = if self.periodic {
            sides.iter().copied().fold(f64::MAX, f64::min) * LARGEST_ON_A_TORUS
        } else {
            // Beyond the diagonal, one point covers all.
            sides.iter().copied().fold(f64::MIN_POSITIVE, libm::hypot)
        };
        Ok(Extent { sides, largest_radius })
    }

    /// The box, checked against the radius, or `None` for infinite space.
    pub(super) fn bounds(&self, radius: &T) -> Result<Option<Bounds<T>>, Error> {
        let is_moved_or_wrapped = self.origin.is_some() || self.periodic;

        let bounds = match &self.kind {
            Kind::Box(size) => Bounds {
                origin: self.origin.clone().unwrap_or_else(|| vec![radius.like(0.0); size.len()]),
                size: size.clone(),
                periodic: self.periodic,
            },
            Kind::Shape(_) if is_moved_or_wrapped => {
                return Err(Error::Conflict("a shape takes no origin and no period"));
            }
            Kind::Shape(shape) => {
                let [low, _] = shape.bounds();
                Bounds {
                    origin: low.map(|x| radius.like(x)).into(),
                    size: shape.size().map(|side| radius.like(side)).into(),
                    periodic: false,
                }
            }
            Kind::Mesh(_) if is_moved_or_wrapped => {
                return Err(Error::Conflict("a mesh takes no origin and no period"));
            }
            Kind::Mesh(mesh) => return bounds_of_mesh(mesh, radius).map(Some),
            Kind::Space(_) if is_moved_or_wrapped => return Err(Error::Plane),
            Kind::Space(_) => return Ok(None),
        };

        bounds.check(radius)?;
        Ok(Some(bounds))
    }
}

/// Its box may be flat.
fn bounds_of_mesh<T: Real>(mesh: &Mesh, radius: &T) -> Result<Bounds<T>, Error> {
    let [low, high] = mesh.bounds();
    limits::check_resolved(Aabb { low, high }.magnitude(), radius)?;

    let [origin, size] =
        [low, difference(&high, &low)].map(|numbers| numbers.map(|x| radius.like(x)).into());
    Ok(Bounds { origin, size, periodic: false })
}

impl<T: Real> Bounds<T> {
    fn check(&self, radius: &T) -> Result<(), Error> {
        let Self { origin, size, periodic } = self;
        if origin.len() != size.len() {
            return Err(Error::Dimensions {
                what: "origin",
                found: origin.len(),
                expected: size.len(),
            });
        }

        let precision = radius.precision();
        if let Some(other) = origin.iter().chain(size).find(|x| x.precision() != precision) {
            return Err(Error::MixedPrecision(precision, other.precision()));
        }

        for (origin, side) in origin.iter().zip(size) {
            limits::check_side(origin, side, radius, *periodic)?;
        }
        Ok(())
    }

    pub(crate) fn to_f64(&self) -> Bounds<f64> {
        Bounds {
            origin: self.origin.iter().map(T::to_f64).collect(),
            size: self.size.iter().map(T::to_f64).collect(),
            periodic: self.periodic,
        }
    }
}
