//! Scallop-MDS: Figure 4, and what the paper says of its distribution.

use analysis::{Ensemble, Frame, spacing};
use mps::{Algorithm, Domain, Neighbourhood, Sampler};
use plot::internal::{COLOURS, Canvas, Chart, Paint, Scale, Series};

use super::{AREA_PER_SAMPLE, PUBLISHED, square};
use crate::lab::{Lab, Result, mean};
use crate::section::Section;
use crate::sketch::{P, Panels, Sketch};
use crate::table::{Table, row};
use crate::verdict::Verdict;
use crate::words::counted;

/// The density of pairs is found in rings this wide, out to this distance. Both are in radii.
const RING_WIDTH: f64 = 0.05;
const MAX_DISTANCE: f64 = 4.0;

/// The pairs that are just within a sample's reach are this many radii apart.
const OUTER_SHELL: [f64; 2] = [1.8, 2.0];

/// So many of the colours are not grey, as the disks are.
const BRIGHT_COLOURS: usize = 6;

/// A difference of this many standard errors is taken to be real.
const SIGNIFICANT: f64 = 4.0;

pub(crate) fn figures(lab: &Lab, section: &mut Section<'_>) -> Result<()> {
    front(section)?;

    let side = lab.size(150.0, 40.0);
    let runs = lab.size(100, 4);
    let scallop = measure_runs(Algorithm::Scallop, side, runs)?;
    let exact = measure_runs(PUBLISHED, side, runs)?;

    let setting = format!("{} of each, on a torus of {side} radii", counted(scallop.len(), "run"));
    pair_densities(section, &scallop, &exact, &setting)?;
    claims(section, &scallop, &exact, &setting)
}

fn front(section: &mut Section<'_>) -> Result<()> {
    const SIDE: f64 = 9.0;

    let sampler = Sampler::new(Domain::new([SIDE; 2]), 1.0);
    let mut panels = Panels::new(3, 1, 360.0);
    let mut data = Table::new("samples so far|x|y|sectors");

    for count in [3, 12, 36] {
        let neighbourhoods = sampler.neighbourhoods(count)?;
        for Neighbourhood { sample: [x, y], sectors, .. } in &neighbourhoods {
            row!(data, neighbourhoods.len(), x, y, sectors.len());
        }

        let sectors: usize = neighbourhoods.iter().map(|one| one.sectors.len()).sum();
        let title = format!("{} samples, {sectors} sectors", neighbourhoods.len());
        panels.draw(&title, [0.0; 2], SIDE, |sketch| draw_front(sketch, &neighbourhoods));
    }

    let caption = format!(
        "A run in a box of {SIDE} radii. The next sample is uniform in the coloured front, which is the \
         free part of the shell from one radius to two round each sample. A place belongs to the first \
         sample that reached it, and has its colour. Black lines part the scalloped sectors."
    );
    section.figure(&panels.canvas, &data, &caption)
}

fn draw_front(sketch: &mut Sketch<'_>, neighbourhoods: &[Neighbourhood]) {
    let point = |&[x, y]: &[f64; 2]| P::new(x, y);
    sketch.disks(neighbourhoods.iter().map(|one| point(&one.sample)));

    for (neighbourhood, colour) in
        neighbourhoods.iter().zip(COLOURS[..BRIGHT_COLOURS].iter().cycle())
    {
        let paint = Paint::fill(colour).opacity(0.45).outlined("black", 0.6);
        for outline in &neighbourhood.sectors {
            sketch.path(outline.iter().map(point), &paint);
        }
        sketch.dots([point(&neighbourhood.sample)], 3.5, colour);
    }
    sketch.frame();
}

/// The measures of one run. Lengths are in radii.
struct Measures {
    coverage: f64,
    mean_nearest: f64,
    deepest_hole: f64,
    /// In each ring.
    pair_densities: Vec<f64>,
}

impl Measures {
    fn density_in_outer_shell(&self) -> f64 {
        let [first, end] = OUTER_SHELL.map(|distance| (distance / RING_WIDTH).round() as usize);
        mean(self.pair_densities[first..end].iter().copied())
    }
}

fn measure_runs(algorithm: Algorithm, side: f64, runs: u64) -> Result<Vec<Measures>> {
    let frame = Frame::new([side; 2]).periodic(true);
    let mut measured = Vec::new();

    for seed in 0..runs {
        let samples = square(algorithm, side).seed(seed).sample()?;
        let found = spacing(samples.coordinates(), &frame)?;
        let density = samples.len() as f64 / (side * side);

        // The ensemble's unit of length is the set's own spacing.
        let radius = density.sqrt();
        let rings = Ensemble::new(&[samples.coordinates()], &frame)?
            .radial_distribution(RING_WIDTH * radius, MAX_DISTANCE * radius)?;

        measured.push(Measures {
            coverage: AREA_PER_SAMPLE * density,
            mean_nearest: mean(found.nearest.into_iter()),
            deepest_hole: found.hole.depth,
            pair_densities: rings.values,
        });
    }
    Ok(measured)
}

/// The mean density of pairs against distance, from the radius on.
fn mean_curve(runs: &[Measures]) -> Vec<[f64; 2]> {
    let [first, end] = [1.0, MAX_DISTANCE].map(|distance| (distance / RING_WIDTH).round() as usize);

    let mut curve = Vec::new();
    for ring in first..end - 1 {
        let density = mean(runs.iter().map(|run| run.pair_densities[ring]));
        curve.push([(ring as f64 + 0.5) * RING_WIDTH, density]);
    }
    curve
}

fn pair_densities(
    section: &mut Section<'_>,
    scallop: &[Measures],
    exact: &[Measures],
    setting: &str,
) -> Result<()> {
    let [scallop, exact] = [scallop, exact].map(mean_curve);
    let ratios =
        scallop.iter().zip(&exact).map(|([distance, one], [_, other])| [*distance, one / other]);

    let mut data = Table::new("curve|distance|value");
    data.series(Algorithm::Scallop.name(), scallop.iter().copied());
    data.series(PUBLISHED.name(), exact.iter().copied());
    data.series("ratio", ratios.clone());

    let distance = || Scale::linear("distance, in radii").range(1.0, MAX_DISTANCE);
    let mut canvas = Canvas::new(1120.0, 340.0);
    Chart::new("Density of pairs", distance(), Scale::linear("density"))
        .with(Series::new(Algorithm::Scallop.name(), scallop.iter().copied()))
        .with(Series::new(PUBLISHED.name(), exact.iter().copied()))
        .draw(&mut canvas, [4.0, 0.0, 550.0, 340.0]);
    Chart::new("The first over the second", distance(), Scale::linear("ratio"))
        .with(Series::new("", ratios).marked())
        .with(Series::new("no bias", [[1.0, 1.0], [MAX_DISTANCE, 1.0]]).reference())
        .draw(&mut canvas, [564.0, 0.0, 550.0, 340.0]);

    section.figure(&canvas, &data, &format!("The mean of {setting}."))
}

/// A measure's mean over the runs of two samplers.
struct Comparison {
    scallop: f64,
    exact: f64,
    /// By how many standard errors of the difference the first is over the second.
    excess: f64,
}

impl Comparison {
    fn of(scallop: &[Measures], exact: &[Measures], measure: fn(&Measures) -> f64) -> Self {
        let middle = |runs: &[Measures]| mean(runs.iter().map(measure));
        let variance_of_mean = |runs: &[Measures]| {
            let middle = middle(runs);
            mean(runs.iter().map(|run| (measure(run) - middle).powi(2))) / (runs.len() - 1) as f64
        };

        let error = (variance_of_mean(scallop) + variance_of_mean(exact)).sqrt();
        let [scallop, exact] = [scallop, exact].map(middle);
        Self { scallop, exact, excess: (scallop - exact) / error }
    }

    /// On the claim that the two differ. No finite run can show that they do not.
    fn differs(&self) -> Verdict {
        if self.excess.abs() > SIGNIFICANT { Verdict::Agrees } else { Verdict::Undecided }
    }

    /// On the claim that the first is the greater.
    fn is_greater(&self) -> Verdict {
        match self.differs() {
            Verdict::Agrees => Verdict::from_fact(self.excess > 0.0),
            undecided => undecided,
        }
    }
}

fn claims(
    section: &mut Section<'_>,
    scallop: &[Measures],
    exact: &[Measures],
    setting: &str,
) -> Result<()> {
    let mut table = Table::new(&format!(
        "the paper's claim|measure|{}|{PUBLISHED}|difference, σ|verdict",
        Algorithm::Scallop
    ));

    let holes =
        [scallop, exact].map(|runs| runs.iter().map(|run| run.deepest_hole).fold(0.0, f64::max));
    let [ours, theirs] = holes.map(|depth| format!("{depth:.7}"));
    row!(
        table,
        "it is maximal",
        "deepest hole",
        ours,
        theirs,
        "",
        Verdict::from_fact(holes[0] <= 1.0)
    );

    let mut add = |claim: &str, what: &str, measure, verdict: fn(&Comparison) -> Verdict| {
        let found = Comparison::of(scallop, exact, measure);
        let [ours, theirs] = [found.scallop, found.exact].map(|value| format!("{value:.5}"));
        row!(table, claim, what, ours, theirs, format!("{:+.1}", found.excess), verdict(&found));
    };

    let [from, to] = OUTER_SHELL;
    add("it is not Poisson-disk", "coverage", |run| run.coverage, Comparison::differs);
    add(
        "its pairs are further apart",
        "mean distance to the nearest sample",
        |run| run.mean_nearest,
        Comparison::is_greater,
    );
    add(
        "it has too many samples near the shell's outer edge",
        &format!("density of pairs from {from} to {to} radii"),
        Measures::density_in_outer_shell,
        Comparison::is_greater,
    );

    let caption = format!(
        "Over {setting}. The paper names no measures, so these are our reading of it. Lengths are \
         in radii. A difference is in its standard errors, from the spread \
         of the runs, and gets a verdict if it is over {SIGNIFICANT}."
    );
    section.table(&table, &caption)
}
