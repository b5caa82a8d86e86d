//! A sampling job whose inputs have been read and checked.

use std::ops::ControlFlow;
use std::sync::Arc;

use formats::{PointReader, Projection};
use mps::{Algorithm, Column, Counts, Real, Sampler, Samples};

use super::columns;
use super::request::Request;
use super::sampler::{AnySampler, Inputs};
use crate::error::Error;
use crate::host::{Host, Spelling};
use crate::input::extent::Extent;
use crate::input::number::Number;
use crate::input::outline::Polygons;
use crate::input::points::OneSet;
use crate::input::varying::ReadMap;
use crate::output::destination::Destination;
use crate::output::export::{Batch, Export, Scene, Sink};
use crate::output::medium::Medium;
use crate::value::Table;

/// A dot in a picture, in radii.
const DOT: f64 = 0.25;

/// With a map, the most that a dot may be in its least radius. Larger ones could overlap.
const LARGEST_DOT: f64 = 0.45;

/// From this many points on, `simple` takes about a second in the plane. With each further dimension
/// a tenth as many do.
const SLOW_IN_THE_PLANE: f64 = 1e6;

/// How a front end follows a run. By default it does not.
#[derive(Clone)]
pub struct Watch {
    /// Hears the share of the work that is done, often and from any thread. `Break` cancels the run.
    pub progress: Arc<dyn Fn(f64) -> ControlFlow<()> + Send + Sync>,
    /// Hears a radius that was chosen, or the scale of a map, before any point is written.
    pub chosen_radius: Arc<dyn Fn(f64) + Send + Sync>,
}

impl Default for Watch {
    fn default() -> Self {
        Self { progress: Arc::new(|_| ControlFlow::Continue(())), chosen_radius: Arc::new(|_| {}) }
    }
}

/// The points of a run, in memory.
#[derive(Clone, Debug, PartialEq)]
pub struct Points {
    /// A row for each point: its coordinates, and then the columns that were asked for.
    pub rows: Table,
    /// The radius that was given or chosen, or the scale of a map.
    pub radius: f64,
    /// The work that made them.
    pub counts: Counts,
}

/// What a run wrote.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Written {
    /// How many points.
    pub points: usize,
    /// The work that made them.
    pub counts: Counts,
    /// The file, if it went to [`Destination::Memory`].
    pub bytes: Vec<u8>,
}

/// A request that is ready to run, with any number of seeds.
pub struct Job {
    request: Request,
    sampler: AnySampler,
    /// The radius, or what the map is multiplied by. None if it is to be chosen.
    radius: Option<Number>,
    map: Option<ReadMap>,
    polygons: Option<Polygons>,
    projection: Option<Projection>,
    estimate: f64,
    spelling: Spelling,
}

impl Job {
    /// Reads a request's inputs and checks it.
    ///
    /// # Errors
    ///
    /// If an input cannot be read, options do not go together, or the sampler refuses the job.
    pub fn new(mut request: Request, host: &dyn Host) -> Result<Self, Error> {
        let spelling = host.spelling();
        request.check(spelling)?;

        let map = request.varying.read(request.count.unwrap_or(0), &mut request.place, host)?;
        let scale = request.varying.scale.or(request.count.is_none().then_some(1.0));
        let radius = if map.is_some() { scale.map(Number::from) } else { request.radius.clone() };

        let polygons = match &request.place.domain {
            Some(outline) => Some(outline.read(request.radius.as_ref().map(Number::value), host)?),
            None => None,
        };
        let OneSet { set, projection } = match request.keep.take() {
            Some(points) => points.read_one(
                PointReader::new().dimension(request.dimension()),
                &request.part,
                host,
            )?,
            None => OneSet::default(),
        };
        let kept = set.points.coordinates;

        let of_domain = polygons.as_ref().and_then(|polygons| polygons.projection.clone());
        let projection = shared_projection(of_domain, projection, host);

        let shape = polygons.as_ref().map(|polygons| &polygons.shape);
        let inputs = Inputs {
            shape,
            map: map.as_ref(),
            radius: radius.as_ref(),
            kept,
            max_memory: host.available_memory(),
        };
        let sampler = AnySampler::new(&request, inputs)?;
        let estimate = sampler.estimate().map_err(|error| explained(error, &request, spelling))?;

        Ok(Self { request, sampler, radius, map, polygons, projection, estimate, spelling })
    }

    /// About how many points a run makes.
    pub fn estimate(&self) -> f64 {
        self.estimate
    }

    /// A line that names a faster choice, if the job is large and on `simple`.
    pub fn advice(&self) -> Option<String> {
        // On a line it is the faster one.
        let further_dimensions = self.request.dimension().checked_sub(2)?;
        let is_large = self.estimate * 10f64.powi(further_dimensions as i32) >= SLOW_IN_THE_PLANE;
        let is_simple = self.sampler.algorithm() == Ok(Algorithm::Simple);

        (is_large && is_simple).then(|| {
            let option = self.spelling.of("algorithm");
            format!(
                "{option} fast-simple is also exact, and faster. It gives other points for a seed"
            )
        })
    }

    /// Makes one run, and returns its points in f64.
    ///
    /// # Errors
    ///
    /// Those of [`mps::Sampler::sample`].
    pub fn points(&self, seed: u64, watch: &Watch) -> Result<Points, Error> {
        let columns = &self.request.columns();
        let points = match &self.sampler {
            AnySampler::Double(sampler) => {
                for_run(sampler, seed, watch).sample().map(|samples| into_rows(samples, columns))
            }
            #[cfg(feature = "mpfr")]
            AnySampler::Big(sampler) => {
                for_run(sampler, seed, watch).sample().map(|samples| into_rows(samples, columns))
            }
        };
        points.map_err(|error| explained(error, &self.request, self.spelling))
    }

    /// Makes a format ready for this job's points. It warns if the format will scale them.
    ///
    /// # Errors
    ///
    /// If the format cannot hold their dimensions, their columns or their digits.
    pub fn export(&self, medium: Medium, host: &dyn Host) -> Result<Export, Error> {
        if let Some(bits) = self.request.precision {
            medium.check_holds(bits)?;
        }

        let mut scene = Scene::around(self.estimate as usize, self.extent());
        scene.numbers = self.request.columns().into_iter().flat_map(columns::in_files).collect();
        scene.projection.clone_from(&self.projection);

        // A window of a torus does not wrap round.
        scene.cell =
            Some(scene.extent.cell(self.request.place.periodic && self.request.window.is_none()));
        scene.dot_radius = match (&self.map, self.radius.as_ref().map(Number::value)) {
            (Some(ReadMap { stipple: Some(stipple), .. }), _) => stipple.dot_radius,
            (Some(ReadMap { map, .. }), Some(scale)) => {
                scene.dot_radius.min(LARGEST_DOT * scale * map.range().start())
            }
            (None, Some(radius)) => DOT * radius,
            (_, None) => scene.dot_radius,
        };
        Export::new(medium, scene, host)
    }

    /// Makes one run, and writes its points as they come.
    ///
    /// # Errors
    ///
    /// Those of [`mps::Sampler::stream`], and a failure to write. No part of a file is then left.
    pub fn write(
        &self,
        seed: u64,
        export: &Export,
        destination: Destination<'_>,
        watch: &Watch,
    ) -> Result<Written, Error> {
        let mut sink = export.open(destination)?;
        if let Some(polygons) = &self.polygons {
            sink.outline(&polygons.given)?;
        }

        let written = match &self.sampler {
            AnySampler::Double(sampler) => {
                let encode =
                    |coordinates: &[f64], numbers: &[f64]| Ok(export.prepare(coordinates, numbers));
                self.stream(for_run(sampler, seed, watch), encode, &mut sink, watch)
            }
            #[cfg(feature = "mpfr")]
            AnySampler::Big(sampler) => {
                let encode =
                    |coordinates: &[_], numbers: &[_]| export.prepare_digits(coordinates, numbers);
                self.stream(for_run(sampler, seed, watch), encode, &mut sink, watch)
            }
        }?;
        Ok(Written { bytes: sink.finish()?, ..written })
    }

    /// Encodes each tile on the thread that made it, and writes them in order.
    fn stream<T: Real>(
        &self,
        sampler: Sampler<T>,
        encode: impl Fn(&[T], &[T]) -> Result<Batch, Error> + Sync,
        sink: &mut Sink<'_>,
        watch: &Watch,
    ) -> Result<Written, Error> {
        let columns = self.request.columns();
        let prepare = |tile: Samples<T>| EncodedTile {
            batch: encode(tile.coordinates(), &columns::interleaved(&tile, &columns)),
            points: tile.len(),
            counts: tile.counts(),
            radius: tile.radius().to_f64(),
        };

        let mut written = Written::default();
        let consume = |tile: EncodedTile| {
            if written.points == 0 && self.radius.is_none() {
                (watch.chosen_radius)(tile.radius);
            }
            written.points += tile.points;
            written.counts += tile.counts;
            tile.batch.and_then(|batch| sink.write(batch)).map_err(Stop::Output)
        };

        match sampler.stream(prepare, consume) {
            Ok(()) => Ok(written),
            Err(Stop::Sampler(error)) => Err(explained(error, &self.request, self.spelling)),
            Err(Stop::Output(error)) => Err(error),
        }
    }

    /// The box round what is made.
    fn extent(&self) -> Extent {
        let of_polygons = || self.polygons.as_ref().map(Polygons::extent);
        let extent = self.request.window_extent().or_else(of_polygons);
        extent.or_else(|| self.request.place.extent()).expect("a checked request says where")
    }
}

/// The projection of the domain, or else that of the kept points. It warns if they surely differ.
fn shared_projection(
    of_domain: Option<Projection>,
    of_kept: Option<Projection>,
    host: &dyn Host,
) -> Option<Projection> {
    if let [Some(one), Some(other)] =
        [&of_domain, &of_kept].map(|projection| projection.as_ref()?.code())
        && one != other
    {
        host.warn(format!(
            "the domain is in EPSG:{one} and the kept points are in EPSG:{other}; neither is projected here"
        ));
    }
    of_domain.or(of_kept)
}

struct EncodedTile {
    batch: Result<Batch, Error>,
    points: usize,
    counts: Counts,
    radius: f64,
}

/// Which side ended a stream.
enum Stop {
    Sampler(mps::Error),
    Output(Error),
}

impl From<mps::Error> for Stop {
    fn from(error: mps::Error) -> Self {
        Self::Sampler(error)
    }
}

fn for_run<T: Real>(sampler: &Sampler<T>, seed: u64, watch: &Watch) -> Sampler<T> {
    let progress = watch.progress.clone();
    sampler.clone().seed(seed).progress(move |done| progress(done))
}

fn into_rows<T: Real>(samples: Samples<T>, columns: &[Column]) -> Points {
    let radius = samples.radius().to_f64();
    let counts = samples.counts();
    let column_width: usize = columns.iter().map(|column| column.width()).sum();
    let width = samples.dimension() + column_width;

    // In f64, coordinates alone are converted in place.
    if column_width == 0 {
        let values = samples.into_coordinates().into_iter().map(|x| x.to_f64()).collect();
        return Points { rows: Table { width, values }, radius, counts };
    }

    let mut values = Vec::with_capacity(width * samples.len());
    for (row, point) in samples.iter().enumerate() {
        values.extend_from_slice(point);
        columns::extend_with(&mut values, &samples, columns, row);
    }
    let values = values.into_iter().map(|x| x.to_f64()).collect();
    Points { rows: Table { width, values }, radius, counts }
}

/// Adds the option that is the way out, where the sampler cannot know its name.
fn explained(error: mps::Error, request: &Request, spelling: Spelling) -> Error {
    let could_scatter =
        request.count.is_some() && request.radius.is_some() && request.window.is_none();

    match error {
        mps::Error::TooManyPoints { .. } if could_scatter && request.algorithm.is_some() => {
            let [limit, algorithm] = ["max-points", "algorithm"].map(|option| spelling.of(option));
            Error::Refused(format!(
                "{error} with {limit}; without {algorithm}, a small count need not fill the domain"
            ))
        }
        mps::Error::TooManyPoints { .. } => {
            Error::Refused(format!("{error} with {}", spelling.of("max-points")))
        }
        _ => error.into(),
    }
}
