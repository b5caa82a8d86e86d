//! Meshes that a job is given.

use std::path::PathBuf;
use std::sync::Arc;

use super::extent::Extent;
use super::files::{self, READS_FILES};
use super::place::Place;
use super::varying::Varying;
use crate::error::Error;
use crate::host::{Host, Spelling};
use crate::memory;

/// About the most memory that a triangle takes, with the tree over it.
const BYTES_PER_TRIANGLE: f64 = 500.0;

/// The option `mesh`.
#[derive(Clone, Debug)]
pub enum Mesh {
    /// A file of any format, or standard input if it is `-`.
    File(PathBuf),
    /// Faces with any number of corners.
    Faces {
        /// The vertices.
        vertices: Vec<[f64; 3]>,
        /// The positions of each face's vertices, from 0, one face after another.
        indices: Vec<i64>,
        /// How many corners each face has.
        sizes: Vec<usize>,
    },
}

/// A mesh that has been read, and has some area.
#[derive(Clone)]
pub(crate) struct ReadMesh {
    pub(crate) given: Arc<formats::Mesh>,
    pub(crate) surface: mps::Mesh,
    /// Whether its third axis points up by convention, and not its second.
    #[cfg_attr(not(feature = "pictures"), expect(dead_code))]
    pub(crate) is_z_up: bool,
}

impl Mesh {
    /// Refuses the options that a mesh takes the place of.
    pub(crate) fn check_is_alone(
        place: &Place,
        varying: &Varying,
        spelling: Spelling,
    ) -> Result<(), Error> {
        let others = [
            ("size", place.size.is_some()),
            ("origin", place.origin.is_some()),
            ("periodic", place.periodic),
            ("domain", place.domain.is_some()),
            ("radius-map", varying.map.is_some()),
            ("image", varying.image.is_some()),
        ];
        match others.into_iter().find(|&(_, is_given)| is_given) {
            Some((other, _)) => {
                let [mesh, other] = ["mesh", other].map(|option| spelling.of(option));
                Err(Error::Refused(format!("give {mesh} or {other}, and not both")))
            }
            None => Ok(()),
        }
    }

    pub(crate) fn read(self, host: &dyn Host) -> Result<ReadMesh, Error> {
        let (given, path) = match self {
            Self::File(_) if !READS_FILES => return Err(files::left_out()),
            Self::File(path) => {
                (formats::Mesh::read_within(&path, host.available_memory())?, Some(path))
            }
            Self::Faces { vertices, indices, sizes } => {
                let mut rest = &indices[..];
                let faces = sizes
                    .iter()
                    .map(|&size| rest.split_off(..size).unwrap_or_default().iter().copied());
                (formats::Mesh::from_faces(vertices, faces)?, None)
            }
        };

        for note in &given.notes {
            host.warn(note.clone());
        }

        memory::check(
            BYTES_PER_TRIANGLE * given.triangles.len() as f64,
            host,
            "simplify the mesh",
        )?;
        let surface = mps::Mesh::new(&given.vertices, &given.triangles)
            .map_err(|error| Error::about(path.as_deref(), error))?;

        let extension = path.as_deref().and_then(|path| path.extension()).unwrap_or_default();
        Ok(ReadMesh {
            given: given.into(),
            surface,
            is_z_up: extension.eq_ignore_ascii_case("stl"),
        })
    }
}

impl ReadMesh {
    /// The corners of each triangle.
    pub(crate) fn triangles(&self) -> Vec<[[f64; 3]; 3]> {
        let formats::Mesh { vertices, triangles, .. } = &*self.given;
        triangles.iter().map(|triangle| triangle.map(|index| vertices[index as usize])).collect()
    }

    /// Whether any face has been cut into triangles.
    pub(crate) fn has_polygons(&self) -> bool {
        self.given.sources.iter().any(|source| source.corners != [0, 1, 2])
    }

    pub(crate) fn extent(&self) -> Extent {
        let [low, high] = self.surface.bounds();
        Extent::between(&low, &high)
    }
}
