//! Drawing, in a build with the feature `pictures`. `no_pictures.rs` stands in for it otherwise.

use std::io;

use analysis::Report;
use plot::{Dots, Kind, Sheet, View};

use super::destination::Bytes;
use super::medium::Picture;
use super::paper::{Paper, Unit};
use crate::error::Error;
use crate::input::extent::{Extent, in_the_plane};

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
pub(crate) struct Drawing(Dots<Bytes>);

impl Drawing {
    pub(crate) fn new(
        picture: Picture,
        extent: &Extent,
        dot_radius: f64,
        output: Bytes,
    ) -> io::Result<Self> {
        let [low, size] = [&extent.low, &extent.size].map(|values| in_the_plane(values));
        let view = match picture {
            Picture::Page(paper) => {
                let scale = paper.scale(size).map_err(io::Error::other)?;
                View::on_page(low, size, dot_radius, scale, unit(paper.unit))
            }
            _ => View::new(low, size, dot_radius),
        };
        Dots::new(kind(picture), view, output).map(Self)
    }

    pub(crate) fn dots(&mut self, points: Vec<[f64; 2]>) -> io::Result<()> {
        self.0.draw(points)
    }

    pub(crate) fn ring(&mut self, ring: &[[f64; 2]]) -> io::Result<()> {
        self.0.outline(ring)
    }

    pub(crate) fn finish(self) -> io::Result<Bytes> {
        self.0.finish()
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
