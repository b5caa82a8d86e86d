//! A sampling job whose inputs have been read and checked.

use std::ops::ControlFlow;
use std::sync::Arc;

use formats::{PointReader, Projection};
use mps::{Algorithm, Counts, Real, Sampler, Samples};

use super::columns::{Column, Columns};
use super::remarks::Remarks;
use super::request::Request;
use super::sampler::{AnySampler, Inputs};
use crate::error::Error;
use crate::host::{Host, Spelling};
use crate::input::extent::Extent;
use crate::input::mesh::ReadMesh;
use crate::input::number::Number;
use crate::input::outline::Polygons;
use crate::input::points::OneSet;
use crate::input::stipple::DENSITY;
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
    /// What the user should be told of them.
    pub warning: Option<String>,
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
    /// What the user should be told of them.
    pub warning: Option<String>,
}

/// A request that is ready to run, with any number of seeds.
pub struct Job {
    request: Request,
    sampler: AnySampler,
    /// The radius, or what the map is multiplied by. None if it is to be chosen.
    radius: Option<Number>,
    map: Option<ReadMap>,
    mesh: Option<ReadMesh>,
    dimension: usize,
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

        let dimension = request.dimension();
        let mesh = request.mesh.take().map(|mesh| mesh.read(host)).transpose()?;
        if mesh.as_ref().is_some_and(ReadMesh::has_polygons)
            && request.with.contains(&Column::Barycentric)
            && !request.with.contains(&Column::Corners)
        {
            host.warn("some faces were cut into triangles; the column corners says which of a face's corners the barycentric coordinates are of".into());
        }

        let map = request.varying.read(request.count.unwrap_or(0), &mut request.place, host)?;
        let scale = request.varying.scale.or(request.count.is_none().then_some(1.0));
        let radius = if map.is_some() { scale.map(Number::from) } else { request.radius.clone() };

        let polygons = match &request.place.domain {
            Some(outline) => Some(outline.read(request.radius.as_ref().map(Number::value), host)?),
            None => None,
        };
        let OneSet { set, projection } = match request.keep.take() {
            Some(points) => {
                points.read_one(PointReader::new().dimension(dimension), &request.part, host)?
            }
            None => OneSet::default(),
        };
        let kept = set.points.coordinates;

        let of_domain = polygons.as_ref().and_then(|polygons| polygons.projection.clone());
        let projection = shared_projection(of_domain, projection, host);

        let shape = polygons.as_ref().map(|polygons| &polygons.shape);
        let inputs = Inputs {
            shape,
            mesh: mesh.as_ref().map(|mesh| &mesh.surface),
            dimension,
            map: map.as_ref(),
            radius: radius.as_ref(),
            kept,
            max_memory: host.available_memory(),
        };
        let sampler = AnySampler::new(&request, inputs)?;
        let remarks = Remarks { request: &request, map: map.as_ref(), spelling };
        let estimate = sampler.estimate().map_err(|error| remarks.explained(error))?;

        Ok(Self {
            request,
            sampler,
            radius,
            map,
            mesh,
            dimension,
            polygons,
            projection,
            estimate,
            spelling,
        })
    }

    /// About how many points a run makes.
    pub fn estimate(&self) -> f64 {
        self.estimate
    }

    /// A line that names a faster choice, if the job is large and on `simple`.
    pub fn advice(&self) -> Option<String> {
        // On a line it is the faster one.
        let further_dimensions = self.dimension.checked_sub(2)?;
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
        let points = match &self.sampler {
            AnySampler::Double(sampler) => {
                for_run(sampler, seed, watch).sample().map(|samples| self.rows_of(samples))
            }
            #[cfg(feature = "mpfr")]
            AnySampler::Big(sampler) => {
                for_run(sampler, seed, watch).sample().map(|samples| self.rows_of(samples))
            }
        };
        points.map_err(|error| self.remarks().explained(error))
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
        scene.numbers =
            self.request.columns().into_iter().flat_map(Column::in_files).copied().collect();
        scene.mesh.clone_from(&self.mesh);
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
            (_, None) => self.mesh.as_ref().map_or(scene.dot_radius, |mesh| {
                DOT * (DENSITY * mesh.surface.area() / self.estimate).sqrt()
            }),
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
        let columns = self.columns();
        let prepare = |tile: Samples<T>| EncodedTile {
            batch: encode(tile.coordinates(), &columns.numbers(&tile)),
            points: tile.len(),
            left_out: tile.left_out(),
            counts: tile.counts(),
            radius: tile.radius().to_f64(),
        };

        let mut written = Written::default();
        let mut left_out = 0;
        let consume = |tile: EncodedTile| {
            if written.points == 0 && self.radius.is_none() {
                (watch.chosen_radius)(tile.radius);
            }
            written.points += tile.points;
            left_out += tile.left_out;
            written.counts += tile.counts;
            tile.batch.and_then(|batch| sink.write(batch)).map_err(Stop::Output)
        };

        match sampler.stream(prepare, consume) {
            Ok(()) => Ok(Written { warning: self.warning(written.points, left_out), ..written }),
            Err(Stop::Sampler(error)) => Err(self.remarks().explained(error)),
            Err(Stop::Output(error)) => Err(error),
        }
    }

    fn rows_of<T: Real>(&self, samples: Samples<T>) -> Points {
        let radius = samples.radius().to_f64();
        let counts = samples.counts();
        let warning = self.warning(samples.len(), samples.left_out());

        let columns = self.columns();
        let width = samples.dimension() + columns.width();
        let numbers = if columns.width() == 0 {
            samples.into_coordinates()
        } else {
            let mut numbers = Vec::with_capacity(width * samples.len());
            for (row, point) in samples.iter().enumerate() {
                numbers.extend_from_slice(point);
                columns.add_numbers(&samples, row, &mut numbers);
            }
            numbers
        };

        // In f64 they are converted in place.
        let values = numbers.into_iter().map(|x| x.to_f64()).collect();
        Points { rows: Table { width, values }, radius, counts, warning }
    }

    fn columns(&self) -> Columns<'_> {
        Columns { all: self.request.columns(), mesh: self.mesh.as_ref() }
    }

    fn remarks(&self) -> Remarks<'_> {
        Remarks { request: &self.request, map: self.map.as_ref(), spelling: self.spelling }
    }

    /// Only jobs with a map or a mesh have any.
    fn warning(&self, points: usize, left_out: u64) -> Option<String> {
        let is_adaptive = self.map.is_some() || self.mesh.is_some();
        is_adaptive
            .then(|| self.remarks().warning(points as f64, left_out as f64, self.estimate))?
    }

    /// The box round what is made.
    fn extent(&self) -> Extent {
        let of_polygons = || self.polygons.as_ref().map(Polygons::extent);
        let extent = self
            .request
            .window_extent()
            .or_else(of_polygons)
            .or_else(|| self.mesh.as_ref().map(ReadMesh::extent));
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
    left_out: u64,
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
