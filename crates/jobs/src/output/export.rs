//! Turning points into a file, a batch at a time.

use std::io;

use formats::{Cell, Chunk, Column, Encoder, Format, NumberColumn, Polygon, Projection, Writer};

use super::destination::{Bytes, Destination};
use super::medium::{Medium, Picture};
use super::pictures::Drawing;
use crate::error::Error;
use crate::host::Host;
use crate::input::extent::{Extent, in_the_plane};
use crate::input::mesh::ReadMesh;
use crate::memory;

/// The memory of the largest picture that is drawn in pixels, and of one of a mesh.
const BYTES_OF_PIXELS: f64 = 7e7;
const BYTES_OF_A_MODEL: f64 = 2e8;

/// The radius of a dot for points that have none of their own, in mean spacings.
const DOT: f64 = 0.2;

/// How many points that are all at hand are encoded at once.
const BATCH: usize = 1 << 16;

/// How many names of columns a warning lists.
const NAMES_SHOWN: usize = 20;

/// What a format needs to know about the points before it sees them.
pub(crate) struct Scene {
    pub(crate) extent: Extent,
    pub(crate) dot_radius: f64,
    /// Those that follow the coordinates.
    pub(crate) numbers: Vec<NumberColumn>,
    /// The box to state for particles.
    pub(crate) cell: Option<Cell>,
    pub(crate) projection: Option<Projection>,
    /// What a picture shows the points on.
    pub(crate) mesh: Option<ReadMesh>,
}

impl Scene {
    /// For this many points that have no radius of their own.
    pub(crate) fn around(count: usize, extent: Extent) -> Self {
        let [width, height] = in_the_plane(&extent.size);
        let count = count.max(1) as f64;

        let over_an_area = width.sqrt() * (height / count).sqrt();
        let along_a_line = width.max(height) / count;
        let dot_radius = DOT * over_an_area.max(along_a_line);
        Self { extent, dot_radius, numbers: Vec::new(), cell: None, projection: None, mesh: None }
    }
}

/// A format that has been found fit for a job's points. It can make any number of files of them.
pub struct Export {
    style: Style,
    scene: Scene,
}

enum Style {
    Points(Box<Encoder>),
    Picture(Picture),
}

/// Points that are ready for the [`Sink`] of the [`Export`] that made them.
pub(crate) enum Batch {
    Encoded(Chunk),
    /// Their coordinates, for a picture.
    Dots(Vec<f64>),
}

impl Export {
    pub(crate) fn new(medium: Medium, scene: Scene, host: &dyn Host) -> Result<Self, Error> {
        let dimension = scene.extent.size.len();

        let style = match medium {
            Medium::Points(format) => Style::Points(encoder(format, &scene, host)?.into()),
            Medium::Picture(Picture::Page(_)) if scene.mesh.is_some() => {
                return Err(Error::refused("a picture of a mesh has no physical size"));
            }
            Medium::Picture(_) if dimension > 2 && scene.mesh.is_none() => {
                return Err(Error::Refused(format!(
                    "a picture cannot show points in {dimension} dimensions; use ply, xyz, csv or npy"
                )));
            }
            Medium::Picture(picture) => {
                picture.check_built_in()?;
                if scene.mesh.is_some() {
                    memory::check(BYTES_OF_A_MODEL, host, "write the points as PLY")?;
                } else if picture == Picture::Png {
                    memory::check(BYTES_OF_PIXELS, host, "draw it as SVG")?;
                }
                if let Picture::Page(paper) = picture {
                    paper.scale(in_the_plane(&scene.extent.size))?;
                }
                Style::Picture(picture)
            }
        };
        Ok(Self { style, scene })
    }

    /// Adds the columns that the format can hold, and warns of the others. A picture is not expected to
    /// hold any.
    pub(crate) fn with_columns(mut self, columns: &[Column], host: &dyn Host) -> Self {
        let Style::Points(encoder) = self.style else { return self };
        let (encoder, left_out) = encoder.with_columns(columns);

        if !left_out.is_empty() {
            let format = encoder.format().name();
            let names: Vec<String> =
                left_out.iter().take(NAMES_SHOWN).map(|name| format!("{name:?}")).collect();
            let more = if left_out.len() > NAMES_SHOWN { " and more" } else { "" };
            host.warn(format!(
                "dropped the columns {}{more}, which the format {format} cannot hold; csv and geojson can",
                names.join(", ")
            ));
        }

        self.style = Style::Points(encoder.into());
        self
    }

    fn dimension(&self) -> usize {
        self.scene.extent.size.len()
    }

    /// Makes points ready to be written. It may be called on any thread.
    pub(crate) fn prepare(&self, coordinates: &[f64], numbers: &[f64]) -> Batch {
        match &self.style {
            Style::Points(encoder) => Batch::Encoded(encoder.encode(coordinates, numbers)),
            Style::Picture(_) => Batch::Dots(coordinates.to_vec()),
        }
    }

    /// The same for numbers of any precision, with all their digits if the format holds them.
    #[cfg(feature = "mpfr")]
    pub(crate) fn prepare_digits(
        &self,
        coordinates: &[mps::Big],
        numbers: &[mps::Big],
    ) -> Result<Batch, Error> {
        use mps::{Big, Real};

        if let Style::Points(encoder) = &self.style
            && encoder.format().holds_all_digits()
        {
            let digits =
                |number: &Big, bytes: &mut Vec<u8>| bytes.extend(number.to_string().bytes());
            return Ok(Batch::Encoded(encoder.encode_digits(coordinates, numbers, digits)?));
        }

        let rounded = |numbers: &[Big]| numbers.iter().map(Big::to_f64).collect::<Vec<_>>();
        Ok(self.prepare(&rounded(coordinates), &rounded(numbers)))
    }

    pub(crate) fn open<'a>(&self, destination: Destination<'a>) -> Result<Sink<'a>, Error> {
        let start = |bytes: Bytes| match (&self.style, bytes) {
            (Style::Points(encoder), Bytes::File(output)) => {
                Writer::new(Encoder::clone(encoder), output).map(Open::File)
            }
            (Style::Points(encoder), Bytes::Memory(_)) => {
                Ok(Open::Memory { encoder: Encoder::clone(encoder), chunks: Vec::new() })
            }
            (Style::Picture(picture), bytes) => {
                let Scene { extent, dot_radius, mesh, .. } = &self.scene;
                Drawing::new(*picture, extent, mesh.as_ref(), *dot_radius, bytes)
                    .map(|drawing| Open::Drawing(drawing.into()))
            }
        };

        let open =
            destination.open().and_then(start).map_err(|error| destination.failure(&error))?;
        Ok(Sink { destination, open })
    }

    /// Writes points that are all at hand, and finishes the file. The columns are those that it was
    /// given.
    pub(crate) fn write_all(
        &self,
        mut sink: Sink<'_>,
        coordinates: &[f64],
        columns: &[Column],
    ) -> Result<Vec<u8>, Error> {
        for (number, some) in coordinates.chunks(BATCH * self.dimension()).enumerate() {
            sink.write(match &self.style {
                Style::Points(encoder) => {
                    Batch::Encoded(encoder.encode_columns(some, columns, number * BATCH))
                }
                Style::Picture(_) => self.prepare(some, &[]),
            })?;
        }
        sink.finish()
    }
}

/// The encoder for a scene. It warns if the format will scale the points.
fn encoder(format: Format, scene: &Scene, host: &dyn Host) -> Result<Encoder, Error> {
    let low = in_the_plane(&scene.extent.low);
    let size @ [width, height] = in_the_plane(&scene.extent.size);
    let longer_side = width.max(height);
    let side = if longer_side.is_normal() { longer_side } else { 1.0 };

    let mut encoder = Encoder::new(format, scene.extent.size.len())?.unit_square(low, side);
    if let Some(cell) = scene.cell {
        encoder = encoder.in_cell(cell);
    }
    if let Some(projection) = &scene.projection {
        encoder = encoder.projected(projection.clone());
    }

    if format.is_unit_square() && (low != [0.0; 2] || size != [1.0; 2]) {
        host.warn(format!(
            "PSA's .{} holds points in the unit square, so they are moved to the origin and divided \
             by {side}; they fill {},{}",
            format.name(),
            width / side,
            height / side
        ));
    }

    Ok(encoder.with_numbers(&scene.numbers)?)
}

/// A file that is being made.
pub(crate) struct Sink<'a> {
    destination: Destination<'a>,
    open: Open,
}

enum Open {
    File(Writer),
    /// Some headers state the number of points, so the chunks are joined at the end.
    Memory {
        encoder: Encoder,
        chunks: Vec<Chunk>,
    },
    Drawing(Box<Drawing>),
}

impl Sink<'_> {
    pub(crate) fn write(&mut self, batch: Batch) -> Result<(), Error> {
        let written = match (&mut self.open, batch) {
            (Open::File(writer), Batch::Encoded(chunk)) => writer.write(&chunk),
            (Open::Memory { chunks, .. }, Batch::Encoded(chunk)) => {
                chunks.push(chunk);
                Ok(())
            }
            (Open::Drawing(drawing), Batch::Dots(points)) => drawing.dots(&points),
            _ => unreachable!("one `Export` makes both the sink and its batches"),
        };
        written.map_err(|error| self.destination.failure(&error))
    }

    /// Draws the rings of some polygons, if this is a picture.
    pub(crate) fn outline(&mut self, polygons: &[Polygon]) -> Result<(), Error> {
        let Open::Drawing(drawing) = &mut self.open else { return Ok(()) };
        for ring in polygons.iter().flatten() {
            drawing.ring(ring).map_err(|error| self.destination.failure(&error))?;
        }
        Ok(())
    }

    /// Completes the file. Returns its bytes if it is in memory, and none otherwise.
    pub(crate) fn finish(self) -> Result<Vec<u8>, Error> {
        let finished: io::Result<Vec<u8>> = match self.open {
            Open::File(writer) => writer.finish().map(|()| Vec::new()),
            Open::Memory { encoder, chunks } => Ok(encoder.file(&chunks)),
            Open::Drawing(drawing) => drawing.finish().and_then(Bytes::finish),
        };
        finished.map_err(|error| self.destination.failure(&error))
    }
}
