//! The options of a sampling job.

use mps::Algorithm;

use super::columns::Column;
use crate::error::Error;
use crate::host::Spelling;
use crate::input::extent::Extent;
use crate::input::mesh::Mesh;
use crate::input::number::Number;
use crate::input::place::Place;
use crate::input::points::{Part, Points};
use crate::input::varying::Varying;

/// The most sets that one call may make.
pub const MAX_RUNS: u64 = 1_000_000;

/// The seed of the run with this number, counted from 0.
pub fn seed_of_run(seed: u64, run: u64) -> u64 {
    seed.wrapping_add(run)
}

/// The algorithm with this name.
///
/// # Errors
///
/// If there is none. The message lists the names.
pub fn algorithm_named(name: &str) -> Result<Algorithm, Error> {
    Algorithm::from_name(name).ok_or_else(|| {
        let names: Vec<_> = Algorithm::ALL.iter().map(|algorithm| algorithm.name()).collect();
        Error::Refused(format!(
            "there is no algorithm {name:?}; the names are {}",
            names.join(", ")
        ))
    })
}

/// What to sample. An option that is `None` has the sampler's default.
#[derive(Clone, Debug, Default)]
pub struct Request {
    /// The box or the polygons. With neither, the window is one of infinite space.
    pub place: Place,
    /// In their place, a surface.
    pub mesh: Option<Mesh>,
    /// The part that is wanted: its lowest corner, and then its highest.
    pub window: Option<Vec<Number>>,
    /// The least distance. Without it, one is chosen so that `count` points fill the domain.
    pub radius: Option<Number>,
    /// In place of the radius, one that varies.
    pub varying: Varying,
    /// Exactly this many points.
    pub count: Option<u64>,
    /// Points to put first, and to fill round.
    pub keep: Option<Points>,
    /// What to take of those.
    pub part: Part,
    /// Whether to order the points by arrival, and give their times.
    pub by_arrival: bool,
    /// The columns to give after the coordinates.
    pub with: Vec<Column>,
    /// How to place the points.
    pub algorithm: Option<Algorithm>,
    /// See [`mps::Sampler::tries`].
    pub tries: Option<u64>,
    /// See [`mps::Sampler::misses`].
    pub misses: Option<u64>,
    /// See [`mps::Sampler::sides`].
    pub sides: Option<u64>,
    /// Refuse a job that would make more points than this in a run.
    pub max_points: Option<u64>,
    /// Work with this many bits in place of f64.
    pub precision: Option<u32>,
}

impl Request {
    /// Refuses options that are missing or do not go together.
    pub(super) fn check(&self, spelling: Spelling) -> Result<(), Error> {
        if self.mesh.is_some() {
            Mesh::check_is_alone(&self.place, &self.varying, spelling)?;
        }
        self.varying.check(&self.place, self.radius.is_some(), spelling)?;
        if self.varying.image.is_some() || self.mesh.is_some() {
            self.place.check(spelling)?;
        } else {
            self.check_place(spelling)?;
        }

        if self.varying.image.is_some() && self.count.is_none() {
            return Err(spelling.needs("image", "count"));
        }
        if self.radius.is_none() && self.count.is_none() && !self.varying.is_given() {
            return Err(Error::refused("give a radius, or a count to have it chosen"));
        }
        if (self.varying.is_given() || self.mesh.is_some()) && self.precision.is_some() {
            return Err(Error::refused(
                "maps and meshes are in f64, so they cannot go with a chosen precision",
            ));
        }
        if self.varying.is_given()
            && self.varying.scale.is_none()
            && self.count.is_some()
            && self.window.is_some()
        {
            let [window, count, scale] =
                ["window", "count", "radius-scale"].map(|option| spelling.of(option));
            return Err(Error::Refused(format!("{window} with {count} needs {scale}")));
        }

        self.check_columns(spelling)?;
        if self.keep.is_none() {
            self.part.check_is_empty(&spelling.of("keep"), spelling)?;
        }
        self.check_window(spelling)
    }

    fn check_place(&self, spelling: Spelling) -> Result<(), Error> {
        self.place.check_with_period(spelling)?;

        if self.place.size.is_none() && self.place.domain.is_none() && self.window.is_none() {
            let [size, domain, window, mesh, image] =
                ["size", "domain", "window", "mesh", "image"].map(|name| spelling.of(name));
            return Err(Error::Refused(format!(
                "say where the points go, with {size}, {domain}, {window}, {mesh} or {image}"
            )));
        }
        Ok(())
    }

    fn check_columns(&self, spelling: Spelling) -> Result<(), Error> {
        let [with, mesh] = ["with", "mesh"].map(|option| spelling.of(option));
        for (position, column) in self.with.iter().enumerate() {
            let name = column.name();
            if self.with[..position].contains(column) {
                return Err(Error::Refused(format!("{with} has {name} twice")));
            }
            if column.of_sampler().needs_a_mesh() && self.mesh.is_none() {
                return Err(Error::Refused(format!("the column {name} needs {mesh}")));
            }
        }
        Ok(())
    }

    fn check_window(&self, spelling: Spelling) -> Result<(), Error> {
        let Some(corners) = &self.window else { return Ok(()) };
        let found = corners.len();
        if found > 0 && found == 2 * self.dimension() {
            return Ok(());
        }

        let window = spelling.of("window");
        let has_domain =
            self.place.size.is_some() || self.place.domain.is_some() || self.mesh.is_some();
        let needed =
            if has_domain { (2 * self.dimension()).to_string() } else { "an even number".into() };
        Err(Error::Refused(format!(
            "{window} needs two numbers for each dimension, as in X0,Y0,X1,Y1; it has {found}, not {needed}"
        )))
    }

    /// That of the mesh, the box, the polygons or else the window. It is to be asked before the inputs are read.
    pub fn dimension(&self) -> usize {
        match (&self.place.size, &self.place.domain, &self.window) {
            _ if self.mesh.is_some() => 3,
            (Some(size), _, _) => size.len(),
            (None, None, Some(corners)) if self.varying.image.is_none() => corners.len() / 2,
            _ => 2,
        }
    }

    /// The columns after the coordinates. Points in order of arrival have their times, by default as the last.
    pub fn columns(&self) -> Vec<Column> {
        let mut columns = self.with.clone();
        if self.by_arrival && !columns.contains(&Column::Time) {
            columns.push(Column::Time);
        }
        columns
    }

    pub(super) fn window_extent(&self) -> Option<Extent> {
        let corners = Number::values(self.window.as_ref()?);
        let (low, high) = corners.split_at(corners.len() / 2);
        Some(Extent::between(low, high))
    }
}
