//! Describing a job and running it.

use std::ops::ControlFlow;
use std::sync::Arc;

use geom::Real;

use crate::algorithm::Algorithm;
use crate::driver;
use crate::driver::tiles::Tiles;
use crate::error::Error;
use crate::progress::Progress;
use crate::radius::map::RadiusMap;
use crate::radius::rule::ConflictRule;
use crate::samples::{Column, Samples};
use crate::spec::checked::Spec;
use crate::spec::domain::Domain;
use crate::spec::kept::Kept;
use crate::spec::request::Request;
use crate::spec::window::Window;

/// A sampling job. Nothing is checked or computed until it is run.
///
/// ```
/// use chockfull_mps::{Algorithm, Domain, Sampler};
///
/// let sampler = Sampler::new(Domain::new([6.0, 5.0, 4.0]), 1.0).seed(3);
/// let exact = sampler.sample()?;
/// let grown = sampler.algorithm(Algorithm::Bridson).tries(5).sample()?;
/// assert!(grown.len() < exact.len());
/// # Ok::<(), chockfull_mps::Error>(())
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct Sampler<T = f64> {
    pub(crate) request: Request<T>,
    pub(crate) progress: Progress,
}

impl Sampler {
    /// Fills `domain` with points whose radius a map gives. See [`radius_map`](Self::radius_map).
    pub fn varying(domain: Domain, map: RadiusMap) -> Self {
        Self::new(domain, 1.0).radius_map(map)
    }

    /// Lets the radius vary: at each place it is the sampler's radius times the map's. The map spans
    /// the box, or that round the shape. A kept point outside has the radius of the nearest place inside.
    ///
    /// ```
    /// use chockfull_mps::{Column, Domain, RadiusMap, Sampler};
    ///
    /// // The map is scaled so that 500 points fill the square.
    /// let map = RadiusMap::new([2, 2], [1.0, 2.0, 2.0, 3.0])?;
    /// let sampler = Sampler::filling(Domain::new([1.0, 1.0]), 500).radius_map(map);
    /// let samples = sampler.with(Column::Radius).sample()?;
    /// assert_eq!(samples.len(), 500);
    ///
    /// let scale = samples.radius();
    /// let radii = samples.column(Column::Radius).unwrap();
    /// assert!(radii.iter().all(|radius| (1.0..=3.0).contains(&(radius / scale))));
    /// # Ok::<(), chockfull_mps::Error>(())
    /// ```
    pub fn radius_map(mut self, map: RadiusMap) -> Self {
        self.request.map = Some(map);
        self
    }

    /// Chooses when points with different radii conflict. Under a rule that
    /// [depends on their order](ConflictRule::depends_on_order), they come in order of arrival.
    ///
    /// ```
    /// use chockfull_mps::{ConflictRule, Domain, RadiusMap, Sampler};
    ///
    /// let map = RadiusMap::new([2, 1], [1.0, 9.0])?;
    /// let sampler = Sampler::varying(Domain::new([20.0, 200.0]), map);
    /// let count = |rule| sampler.clone().conflict(rule).sample().map(|samples| samples.len());
    /// assert!(count(ConflictRule::Smaller)? > count(ConflictRule::Bigger)?);
    /// # Ok::<(), chockfull_mps::Error>(())
    /// ```
    pub fn conflict(mut self, rule: ConflictRule) -> Self {
        self.request.rule = rule;
        self
    }
}

impl<T: Real> Sampler<T> {
    /// Fills `domain` with points at least `radius` apart.
    pub fn new(domain: Domain<T>, radius: T) -> Self {
        let request = Request { radius: Some(radius), ..Request::new(domain) };
        Self { request, progress: Progress::default() }
    }

    /// Fills `domain` with exactly `count` points, at a [`radius`](Samples::radius) that is searched
    /// for in two runs or more.
    ///
    /// The points are a maximal set, or often one without its last few arrivals.
    ///
    /// ```
    /// use chockfull_mps::{Domain, Sampler};
    ///
    /// let samples = Sampler::filling(Domain::new([1.0, 1.0]), 100).sample()?;
    /// assert_eq!(samples.len(), 100);
    /// assert!((0.08..0.1).contains(samples.radius()));
    /// # Ok::<(), chockfull_mps::Error>(())
    /// ```
    pub fn filling(domain: Domain<T>, count: u64) -> Self {
        let request = Request { count: Some(count), ..Request::new(domain) };
        Self { request, progress: Progress::default() }
    }

    /// Chooses the point set. The default is 0.
    pub fn seed(mut self, seed: u64) -> Self {
        self.request.seed = seed;
        self
    }

    /// Chooses the algorithm. The default is `Deterministic` in two dimensions, and otherwise `Simple`,
    /// or `FastSimple` for a job that `Simple` cannot do.
    pub fn algorithm(mut self, algorithm: Algorithm) -> Self {
        self.request.algorithm = Some(algorithm);
        self
    }

    /// How often [`Algorithm::Bridson`] tries round a sample before it gives up on it. The default is 30.
    pub fn tries(mut self, tries: u64) -> Self {
        self.request.options.tries = Some(tries);
        self
    }

    /// How many misses in a row end [`Algorithm::Dart`]. The default is 1000.
    pub fn misses(mut self, misses: u64) -> Self {
        self.request.options.misses = Some(misses);
        self
    }

    /// How many sides the polygons of [`Algorithm::GridInner`] have. The default is 64.
    pub fn sides(mut self, sides: u64) -> Self {
        self.request.options.sides = Some(sides);
        self
    }

    /// Keeps only the points with `low` ≤ point < `high`, and computes only what they depend on.
    /// Windows that tile the domain add up to the whole set, bit for bit.
    ///
    /// ```
    /// use chockfull_mps::{Domain, Sampler};
    ///
    /// let world = Sampler::new(Domain::plane(), 1.0);
    /// let between = |from: f64, to: f64| world.clone().window([from, 0.0], [to, 10.0]).sample();
    /// assert_eq!(between(-8.0, 3.0)?.len() + between(3.0, 9.0)?.len(), between(-8.0, 9.0)?.len());
    /// # Ok::<(), chockfull_mps::Error>(())
    /// ```
    pub fn window(self, low: [T; 2], high: [T; 2]) -> Self {
        self.window_in_space(low, high)
    }

    /// A [`window`](Self::window) in any number of dimensions.
    ///
    /// ```
    /// use chockfull_mps::{Domain, Sampler};
    ///
    /// let world = Sampler::new(Domain::space(3), 1.0);
    /// let samples = world.window_in_space([0.0, -5.0, 1e9], [4.0, 0.0, 1e9 + 3.0]).sample()?;
    /// assert!(samples.iter().all(|point| point[2] >= 1e9));
    /// # Ok::<(), chockfull_mps::Error>(())
    /// ```
    pub fn window_in_space(mut self, low: impl Into<Vec<T>>, high: impl Into<Vec<T>>) -> Self {
        self.request.window = Some(Window { low: low.into(), high: high.into() });
        self
    }

    /// Puts these points first, unchanged, and fills the rest round them. They may be anywhere, and
    /// as close together as they like.
    ///
    /// ```
    /// use chockfull_mps::{Domain, Sampler};
    ///
    /// let samples = Sampler::new(Domain::new([9.0, 9.0]), 1.0).keep([[4.5, 4.5]]).sample()?;
    /// assert_eq!(samples.iter().next().unwrap(), [4.5, 4.5]);
    /// # Ok::<(), chockfull_mps::Error>(())
    /// ```
    pub fn keep(self, points: impl Into<Arc<[[f64; 2]]>>) -> Self {
        self.keep_in_space(points.into().iter())
    }

    /// The same as [`keep`](Self::keep), in any number of dimensions.
    ///
    /// ```
    /// use chockfull_mps::{Domain, Sampler};
    ///
    /// let cube = Domain::new([9.0; 3]);
    /// let coarse = Sampler::new(cube.clone(), 2.0).sample()?;
    /// let fine = Sampler::new(cube, 1.0).keep_in_space(&coarse).sample()?;
    /// assert!(fine.coordinates().starts_with(coarse.coordinates()));
    /// # Ok::<(), chockfull_mps::Error>(())
    /// ```
    pub fn keep_in_space(mut self, points: impl IntoIterator<Item: AsRef<[f64]>>) -> Self {
        self.request.kept = Kept::new(points);
        self
    }

    /// Stops at this many points, the kept ones included: the first to arrive, or for an algorithm
    /// with no such order a random choice.
    ///
    /// The whole domain is still worked through, unless the disks cover under a quarter of it and the
    /// algorithm is `Simple` or `Dart`. If none is chosen and the whole would be over
    /// [`max_points`](Self::max_points), such a count is also found by plain dart throwing.
    pub fn count(mut self, count: u64) -> Self {
        self.request.count = Some(count);
        self
    }

    /// Whether to put the points in order of arrival, so that every prefix is a dart-throwing sample.
    /// They must then all fit in memory.
    ///
    /// ```
    /// use chockfull_mps::{Domain, Sampler};
    ///
    /// let sampler = Sampler::new(Domain::new([9.0, 9.0]), 1.0).times(true);
    /// let samples = sampler.in_arrival_order(true).sample()?;
    /// assert!(samples.times().unwrap().is_sorted());
    /// # Ok::<(), chockfull_mps::Error>(())
    /// ```
    pub fn in_arrival_order(mut self, in_arrival_order: bool) -> Self {
        self.request.in_arrival_order = in_arrival_order;
        self
    }

    /// Whether to record when each point arrived, for [`Samples::times`].
    pub fn times(mut self, times: bool) -> Self {
        self.request.times = times;
        self
    }

    /// Records a column beside the coordinates, for [`Samples::column`].
    ///
    /// ```
    /// use chockfull_mps::{Column, Domain, Sampler};
    ///
    /// let samples = Sampler::new(Domain::new([9.0, 9.0]), 2.0).with(Column::Radius).sample()?;
    /// assert_eq!(samples.column(Column::Radius).unwrap()[0], 2.0);
    /// # Ok::<(), chockfull_mps::Error>(())
    /// ```
    pub fn with(mut self, column: Column) -> Self {
        match column {
            Column::Time => self.request.times = true,
            _ if self.request.columns.contains(&column) => {}
            _ => self.request.columns.push(column),
        }
        self
    }

    /// Refuses jobs that are expected to make more points than this.
    pub fn max_points(mut self, max_points: u64) -> Self {
        self.request.max_points = max_points;
        self
    }

    /// Refuses jobs that are expected to need more bytes than this. By default a job is refused only
    /// if the allocator would not reserve them.
    pub fn max_memory(mut self, max_memory: u64) -> Self {
        self.request.max_memory = max_memory;
        self
    }

    /// Calls `report` often, from any thread, with the share of the work that is done. Returning
    /// `Break` ends [`sample`](Self::sample) or [`stream`](Self::stream) with [`Error::Cancelled`].
    ///
    /// ```
    /// use std::ops::ControlFlow;
    ///
    /// use chockfull_mps::{Domain, Error, Sampler};
    ///
    /// let sampler = Sampler::new(Domain::new([90.0, 90.0]), 1.0).progress(|done| {
    ///     if done < 0.5 { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
    /// });
    /// assert_eq!(sampler.sample(), Err(Error::Cancelled));
    /// ```
    pub fn progress(self, report: impl Fn(f64) -> ControlFlow<()> + Send + Sync + 'static) -> Self {
        Self { progress: Progress(Some(Arc::new(report))), ..self }
    }

    /// About how many points the job makes. It does no sampling.
    ///
    /// ```
    /// use chockfull_mps::{Domain, Sampler};
    ///
    /// let sampler = Sampler::new(Domain::new([1000.0, 1000.0]), 1.0);
    /// assert!((690_000.0..700_000.0).contains(&sampler.estimate()?));
    /// # Ok::<(), chockfull_mps::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Whatever can be seen to be wrong before the run:
    ///
    /// - a number that makes no sense: [`Error::Radius`], [`Error::Size`], [`Error::Origin`],
    ///   [`Error::Window`], [`Error::Kept`] or [`Error::Parameter`];
    /// - parts that do not go together: [`Error::Unsupported`], [`Error::Dimensions`],
    ///   [`Error::MapAxes`], [`Error::Plane`], [`Error::MixedPrecision`] or [`Error::Conflict`];
    /// - a limit: [`Error::ShortPeriod`], [`Error::ThinSide`], [`Error::Unresolved`],
    ///   [`Error::TooManyPoints`] or [`Error::Memory`].
    pub fn estimate(&self) -> Result<f64, Error> {
        driver::plan::estimate(&self.request)
    }

    /// The algorithm that the job will use.
    ///
    /// ```
    /// use chockfull_mps::{Algorithm, Domain, Sampler};
    ///
    /// let sampler = Sampler::new(Domain::new([9.0; 3]), 1.0);
    /// assert_eq!(sampler.algorithm_used()?, Algorithm::Simple);
    /// assert_eq!(sampler.times(true).algorithm_used()?, Algorithm::FastSimple);
    /// # Ok::<(), chockfull_mps::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Those of [`estimate`](Self::estimate), apart from the limits on points and memory.
    pub fn algorithm_used(&self) -> Result<Algorithm, Error> {
        Ok(Spec::check(&self.request)?.algorithm)
    }

    /// Runs the job and returns the points.
    ///
    /// # Errors
    ///
    /// Those of [`estimate`](Self::estimate), and then [`Error::Memory`] if the points would not fit
    /// in memory, [`Error::EmptyShape`] if no cell has any of the shape, [`Error::MapSlope`] if a map is too steep, [`Error::TooFew`] if the
    /// domain is full before the count is reached, and [`Error::Cancelled`].
    pub fn sample(&self) -> Result<Samples<T>, Error> {
        driver::start(&self.request, &self.progress)?.gather(&self.progress)
    }

    /// The same points as [`sample`](Self::sample) in the same order, a tile at a time. An
    /// algorithm that can make windows computes each tile when it is asked for.
    ///
    /// ```
    /// use chockfull_mps::{Domain, Sampler};
    ///
    /// // Of 70 million points, only the first tile is made.
    /// let mut tiles = Sampler::new(Domain::new([1e4, 1e4]), 1.0).tiles()?;
    /// assert!(tiles.next().unwrap().len() < 30_000);
    /// # Ok::<(), chockfull_mps::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Those of [`sample`](Self::sample), except that points which are made on demand need not fit
    /// in memory.
    pub fn tiles(&self) -> Result<Tiles<T>, Error> {
        Ok(Tiles::new(driver::start(&self.request, &self.progress)?))
    }

    /// Runs the job, in constant memory if its algorithm can make windows. Each tile goes through
    /// `prepare` on any thread, and then to `consume` in the order of [`sample`](Self::sample).
    ///
    /// ```
    /// use chockfull_mps::{Domain, Error, Sampler};
    ///
    /// let sampler = Sampler::new(Domain::new([300.0, 200.0]), 1.0);
    /// let mut total = 0;
    /// let add = |count: usize| {
    ///     total += count;
    ///     Ok::<(), Error>(())
    /// };
    /// sampler.stream(|tile| tile.len(), add)?;
    /// assert_eq!(total, sampler.sample()?.len());
    /// # Ok::<(), Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Those of [`tiles`](Self::tiles), and the first that `consume` returns.
    pub fn stream<U: Send, E: From<Error> + Send>(
        &self,
        prepare: impl Fn(Samples<T>) -> U + Sync,
        consume: impl FnMut(U) -> Result<(), E> + Send,
    ) -> Result<(), E> {
        driver::start(&self.request, &self.progress)?.drain(&self.progress, prepare, consume)
    }
}
