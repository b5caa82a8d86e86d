//! The columns that follow the coordinates.

use formats::NumberColumn::{self, Real, Whole};
use formats::Source;
use mps::Samples;

use crate::error::Error;
use crate::input::mesh::ReadMesh;

/// What the option `with` can add to each point.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Column {
    /// When it arrived.
    Time,
    /// Its own radius.
    Radius,
    /// The position of its face among those of the mesh, from 0.
    Face,
    /// The normal of its triangle.
    Normal,
    /// The weights of its triangle's corners.
    Barycentric,
    /// The positions of those corners among the face's. On a face with three they are 0, 1 and 2.
    Corners,
}

impl Column {
    /// Every column.
    pub const ALL: &[Self] =
        &[Self::Time, Self::Radius, Self::Face, Self::Normal, Self::Barycentric, Self::Corners];

    /// Its name in the option.
    pub fn name(self) -> &'static str {
        if self == Self::Corners { "corners" } else { self.of_sampler().name() }
    }

    /// The column with this name.
    ///
    /// # Errors
    ///
    /// If there is none. The message lists the names.
    pub fn named(name: &str) -> Result<Self, Error> {
        Self::ALL.iter().copied().find(|column| column.name() == name).ok_or_else(|| {
            let names: Vec<_> = Self::ALL.iter().map(|column| column.name()).collect();
            Error::Refused(format!(
                "there is no column {name:?}; the names are {}",
                names.join(", ")
            ))
        })
    }

    /// How many numbers it has for each point.
    pub fn width(self) -> usize {
        self.in_files().len()
    }

    /// The sampler's column that it is made from.
    pub(super) fn of_sampler(self) -> mps::Column {
        match self {
            Self::Time => mps::Column::Time,
            Self::Radius => mps::Column::Radius,
            Self::Face | Self::Corners => mps::Column::Face,
            Self::Normal => mps::Column::Normal,
            Self::Barycentric => mps::Column::Barycentric,
        }
    }

    /// Its numbers in a file. Viewers of PLY expect these names for a normal.
    pub(super) fn in_files(self) -> &'static [NumberColumn] {
        match self {
            Self::Time => &[Real("time")],
            Self::Radius => &[Real("radius")],
            Self::Face => &[Whole("face")],
            Self::Normal => &[Real("nx"), Real("ny"), Real("nz")],
            Self::Barycentric => &[Real("b0"), Real("b1"), Real("b2")],
            Self::Corners => &[Whole("c0"), Whole("c1"), Whole("c2")],
        }
    }
}

/// The columns of a job, in their order.
pub(super) struct Columns<'a> {
    pub(super) all: Vec<Column>,
    pub(super) mesh: Option<&'a ReadMesh>,
}

impl Columns<'_> {
    /// How many numbers they have for each point.
    pub(super) fn width(&self) -> usize {
        self.all.iter().map(|column| column.width()).sum()
    }

    /// Adds those of one point.
    pub(super) fn add_numbers<T: mps::Real>(
        &self,
        samples: &Samples<T>,
        point: usize,
        numbers: &mut Vec<T>,
    ) {
        for &column in &self.all {
            let of_sampler = column.of_sampler();
            let all = samples.column(of_sampler).expect("the sampler was asked for it");
            let own = &all[point * of_sampler.width()..][..of_sampler.width()];

            let source = || -> Source {
                self.mesh.expect("only a mesh has faces").given.sources[own[0].to_f64() as usize]
            };
            match column {
                Column::Face => numbers.push(T::exactly(source().face.into())),
                Column::Corners => {
                    numbers.extend(source().corners.map(|corner| T::exactly(corner.into())))
                }
                _ => numbers.extend_from_slice(own),
            }
        }
    }

    /// Those of all points, one after another.
    pub(super) fn numbers<T: mps::Real>(&self, samples: &Samples<T>) -> Vec<T> {
        let mut numbers = Vec::with_capacity(self.width() * samples.len());
        for point in 0..samples.len() {
            self.add_numbers(samples, point, &mut numbers);
        }
        numbers
    }
}
