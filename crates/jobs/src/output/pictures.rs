//! Drawing, in a build with the feature `pictures`. `no_pictures.rs` stands in for it otherwise.

use std::io;

use analysis::Report;
use plot::{Dots, Kind, Model, Sheet, Up, View};

use super::destination::Bytes;
use super::medium::Picture;
use super::paper::{Paper, Unit};
use crate::error::Error;
use crate::input::extent::{Extent, in_the_plane};
use crate::input::mesh::ReadMesh;

fn kind(picture: Picture) -> Kind {
    match picture {
        Picture::Svg | Picture::Page(_) => Kind::Svg,
        Picture::Png => Kind::Png,
    }
}

fn unit(unit: Unit) -> plot::Unit {
    match unit {
        Unit::Millimetre => plot::Unit::Millimetre,
        Unit::Centimetre => plot::Unit::Centimetre,
        Unit::Inch => plot::Unit::Inch,
        Unit::Pixel => plot::Unit::Pixel,
    }
}

/// A picture of points that is being drawn.
pub(crate) enum Drawing {
    Flat { dots: Dots<Bytes>, dimension: usize },
    OnAModel(Model<Bytes>),
}

impl Drawing {
    pub(crate) fn new(
        picture: Picture,
        extent: &Extent,
        mesh: Option<&ReadMesh>,
        dot_radius: f64,
        output: Bytes,
    ) -> io::Result<Self> {
        if let Some(mesh) = mesh {
            let up = if mesh.is_z_up { Up::Z } else { Up::Y };

            // Triangles with no area may lie far from the surface, and must not widen the view.
            let [low, high] = mesh.surface.bounds();
            let is_in_view =
                |corner: &[f64; 3]| (0..3).all(|i| (low[i]..=high[i]).contains(&corner[i]));
            let mut triangles = mesh.triangles();
            triangles.retain(|triangle| triangle.iter().all(is_in_view));

            return Model::new(kind(picture), triangles, up, dot_radius, output)
                .map(Self::OnAModel);
        }

        let [low, size] = [&extent.low, &extent.size].map(|values| in_the_plane(values));
        let view = match picture {
            Picture::Page(paper) => {
                let scale = paper.scale(size).map_err(io::Error::other)?;
                View::on_page(low, size, dot_radius, scale, unit(paper.unit))
            }
            _ => View::new(low, size, dot_radius),
        };
        Ok(Self::Flat {
            dots: Dots::new(kind(picture), view, output)?,
            dimension: extent.size.len(),
        })
    }

    pub(crate) fn dots(&mut self, coordinates: &[f64]) -> io::Result<()> {
        match self {
            Self::Flat { dots, dimension } => {
                dots.draw(coordinates.chunks_exact(*dimension).map(in_the_plane))
            }
            Self::OnAModel(model) => model.draw(coordinates.as_chunks().0.iter().copied()),
        }
    }

    pub(crate) fn ring(&mut self, ring: &[[f64; 2]]) -> io::Result<()> {
        match self {
            Self::Flat { dots, .. } => dots.outline(ring),
            Self::OnAModel(_) => Ok(()),
        }
    }

    pub(crate) fn finish(self) -> io::Result<Bytes> {
        match self {
            Self::Flat { dots, .. } => dots.finish(),
            Self::OnAModel(model) => model.finish(),
        }
    }
}

/// The file of a sheet that shows a report, with an example of its points.
pub(crate) fn sheet(
    picture: Picture,
    title: &str,
    report: &Report,
    example: &[[f64; 2]],
    extent: &Extent,
) -> Result<Vec<u8>, Error> {
    let [low, size] = [&extent.low, &extent.size].map(|values| in_the_plane(values));
    let sheet = Sheet::new(title, report, example, low, size);

    match picture {
        Picture::Page(Paper { unit: of_page, width: Some(width) }) => {
            Ok(sheet.svg_of_width(width, unit(of_page)).into())
        }
        _ => sheet.encode(kind(picture)).map_err(Error::refused),
    }
}
