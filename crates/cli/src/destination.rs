//! Where points go: a file of points or a picture.

use std::io::{self, IsTerminal, Write};
use std::path::{Path, PathBuf};

use clap::Args;
use formats::{Chunk, Encoder, Format, Output, Writer};
use plot::{Dots, Kind, View};

use crate::console;
use crate::failure::Failure;

/// A format for points or for pictures.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Medium {
    Points(Format),
    Picture(Kind),
}

impl Medium {
    pub(crate) fn named(name: &str) -> Result<Self, String> {
        let medium =
            Format::from_name(name).map(Self::Points).or(Kind::from_name(name).map(Self::Picture));
        medium.ok_or_else(|| {
            let names: Vec<_> = Format::ALL.iter().map(|format| format.name()).collect();
            format!("the formats are {}, svg and png", names.join(", "))
        })
    }

    /// The format that was asked for, or else the one that the extension names, or else CSV.
    pub(crate) fn choose(asked: Option<Self>, path: &Path) -> Result<Self, Failure> {
        let medium = match (asked, path.extension()) {
            (Some(medium), _) => medium,
            (None, None) => Self::Points(Format::Csv),
            (None, Some(extension)) => {
                Self::named(&extension.to_string_lossy()).map_err(|formats| {
                    let name = path.display();
                    Failure::Refused(format!(
                        "the extension of {name} names no format; {formats}; or give --format"
                    ))
                })?
            }
        };
        let is_binary = matches!(medium, Self::Picture(Kind::Png))
            || matches!(medium, Self::Points(f) if f.is_binary());
        if is_binary && path == Path::new("-") && io::stdout().is_terminal() {
            return Err(Failure::refused(
                "this format is not text, so it cannot go to a terminal; give -o FILE",
            ));
        }
        Ok(medium)
    }
}

#[derive(Args, Clone, Debug)]
pub(crate) struct OutputArguments {
    /// The file to write, whose extension picks the format [default: CSV on standard output]
    #[arg(short, long, value_name = "FILE", default_value = "-", hide_default_value = true)]
    pub(crate) output: PathBuf,

    /// csv, tsv, dat, npy, json, geojson, ply, xyz, PSA's txt, rps and eps, or the pictures svg and png
    #[arg(long, value_name = "F", value_parser = Medium::named)]
    pub(crate) format: Option<Medium>,
}

/// Refuses an output that would replace one of the files that the job reads.
pub(crate) fn spare_inputs<'a>(
    output: &Path,
    inputs: impl IntoIterator<Item = &'a PathBuf>,
) -> Result<(), Failure> {
    let file = |path: &Path| {
        path.canonicalize().ok().filter(|real| path != Path::new("-") && real.is_file())
    };
    match file(output) {
        Some(replaced)
            if inputs.into_iter().any(|input| file(input).as_ref() == Some(&replaced)) =>
        {
            let name = output.display();
            Err(Failure::Refused(format!(
                "{name} is an input, and would be lost; write to another file"
            )))
        }
        _ => Ok(()),
    }
}

/// What a format needs to know about the points before it sees them.
pub(crate) struct Scene {
    pub(crate) low: Vec<f64>,
    pub(crate) size: Vec<f64>,
    pub(crate) dot_radius: f64,
    pub(crate) timed: bool,
}

impl Scene {
    /// For this many points that have no radius of their own.
    pub(crate) fn around(count: usize, low: Vec<f64>, size: Vec<f64>) -> Self {
        let ([width, height], count) = (flat(&size), count.max(1) as f64);
        let spacing = (width.sqrt() * (height / count).sqrt()).max(width.max(height) / count);
        Self { low, size, dot_radius: 0.2 * spacing, timed: false }
    }
}

/// How points are made ready for a [`Destination`], on any thread.
pub(crate) enum Style {
    Points(Encoder),
    Picture { kind: Kind, view: View, dimension: usize },
}

pub(crate) enum Batch {
    Encoded(Chunk),
    Dots(Vec<[f64; 2]>),
}

impl Style {
    pub(crate) fn new(medium: Medium, scene: &Scene) -> Result<Self, Failure> {
        let dimension = scene.size.len();
        let [low, size] = [&scene.low, &scene.size].map(|values| flat(values));
        match medium {
            Medium::Picture(_) if dimension > 2 => Err(Failure::Refused(format!(
                "a picture cannot show points in {dimension} dimensions; use ply, xyz, csv or npy"
            ))),
            Medium::Picture(kind) => {
                Ok(Self::Picture { kind, view: View::new(low, size, scene.dot_radius), dimension })
            }
            Medium::Points(format) => {
                let side =
                    Some(size[0].max(size[1])).filter(|side| side.is_normal()).unwrap_or(1.0);
                let encoder = Encoder::new(format, dimension)?.unit_square(low, side);
                if format.is_unit_square() && (low, size) != ([0.0; 2], [1.0; 2]) {
                    console::warn(format_args!(
                        "PSA's .{} holds points in the unit square, so they are moved to the origin and divided by {side}; they fill {},{}",
                        format.name(),
                        size[0] / side,
                        size[1] / side
                    ));
                }
                Ok(Self::Points(if scene.timed { encoder.timed()? } else { encoder }))
            }
        }
    }

    pub(crate) fn prepare(&self, coordinates: &[f64], times: &[f64]) -> Batch {
        match self {
            Self::Points(encoder) => Batch::Encoded(encoder.encode(coordinates, times)),
            Self::Picture { dimension, .. } => {
                Batch::Dots(coordinates.chunks_exact(*dimension).map(flat).collect())
            }
        }
    }

    /// Writes points that are all at hand.
    pub(crate) fn write_all(
        &self,
        mut destination: Destination<'_>,
        coordinates: &[f64],
        dimension: usize,
    ) -> Result<(), Failure> {
        coordinates
            .chunks(dimension << 16)
            .try_for_each(|chunk| destination.write(self.prepare(chunk, &[])))?;
        destination.finish()
    }

    pub(crate) fn open<'a>(&self, path: &'a Path) -> Result<Destination<'a>, Failure> {
        let open = |output| match self {
            Self::Points(encoder) => Writer::new(encoder.clone(), output).map(Sink::Points),
            Self::Picture { kind, view, .. } => Dots::new(*kind, *view, output).map(Sink::Picture),
        };
        let sink =
            Output::create(path).and_then(open).map_err(|error| Failure::writing(path, &error))?;
        Ok(Destination { path, sink })
    }
}

/// The first two coordinates, with a line lying along y = 0.
fn flat(values: &[f64]) -> [f64; 2] {
    [0, 1].map(|axis| values.get(axis).copied().unwrap_or(0.0))
}

/// An open file, which appears only when it is finished.
pub(crate) struct Destination<'a> {
    path: &'a Path,
    sink: Sink,
}

enum Sink {
    Points(Writer),
    Picture(Dots<Output>),
}

impl Destination<'_> {
    pub(crate) fn write(&mut self, batch: Batch) -> Result<(), Failure> {
        let written = match (&mut self.sink, batch) {
            (Sink::Points(writer), Batch::Encoded(chunk)) => writer.write(&chunk),
            (Sink::Picture(dots), Batch::Dots(points)) => dots.draw(points),
            _ => unreachable!("one `Style` makes both the destination and its batches"),
        };
        written.map_err(|error| Failure::writing(self.path, &error))
    }

    /// Draws these rings, if this is a picture.
    pub(crate) fn outline<'r>(
        &mut self,
        mut rings: impl Iterator<Item = &'r Vec<[f64; 2]>>,
    ) -> Result<(), Failure> {
        let Sink::Picture(dots) = &mut self.sink else { return Ok(()) };
        rings
            .try_for_each(|ring| dots.outline(ring))
            .map_err(|error| Failure::writing(self.path, &error))
    }

    pub(crate) fn finish(self) -> Result<(), Failure> {
        let finished = match self.sink {
            Sink::Points(writer) => writer.finish(),
            Sink::Picture(dots) => dots.finish().and_then(Output::finish),
        };
        finished.map_err(|error| Failure::writing(self.path, &error))
    }
}

/// A file that is opened before the work, so that a bad name is refused at once, and written after.
pub(crate) struct WholeFile<'a>(&'a Path, Output);

impl<'a> WholeFile<'a> {
    pub(crate) fn create(path: &'a Path) -> Result<Self, Failure> {
        Ok(Self(path, Output::create(path).map_err(|error| Failure::writing(path, &error))?))
    }

    pub(crate) fn write(self, bytes: &[u8]) -> Result<(), Failure> {
        let Self(path, mut output) = self;
        output
            .write_all(bytes)
            .and_then(|()| output.finish())
            .map_err(|error| Failure::writing(path, &error))
    }
}
