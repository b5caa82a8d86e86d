//! Point sets beside their spectra.

use mps::{Domain, Sampler};
use synth::{Noise, Target};

use super::log::Log;
use super::rows::Rows;
use super::{Points, ensemble, noise, scaled_count, synthesizer};
use crate::lab::{Lab, Result, mean};
use crate::section::Section;
use crate::sketch::Panels;
use crate::table::{Table, row};
use crate::words::{counted, span};

/// The points in every set here.
const COUNT: usize = 4000;

/// How many sets a spectrum is measured over.
const RUNS: u64 = 10;

/// The image of a spectrum has this many pixels along a side, and spans the frequencies from minus
/// its reach to its reach.
const IMAGE_PIXELS: usize = 200;
const IMAGE_REACH: f64 = 2.0;

/// The width of the rings in which a spectrum is compared with its target.
const RING_WIDTH: f64 = 0.05;

/// The frequencies between which a spectrum is compared with its target, and at which the low ones end.
const FITTED: [f64; 2] = [0.1, 1.3];
const LOW_END: f64 = 0.4;

fn image_caption(log: &Log) -> String {
    format!("The images span frequencies from −{IMAGE_REACH}√N to {IMAGE_REACH}√N. {log}")
}

/// How many of a figure's runs there are for each target. A quick run has one.
fn runs(lab: &Lab, full: u64) -> u64 {
    lab.size(full, 1)
}

/// The image of a spectrum, from its brightness at each pair of frequencies.
fn spectrum_image(brightness: impl Fn(f64, f64) -> f64) -> Vec<f32> {
    let frequency =
        |pixel: usize| 2.0 * IMAGE_REACH * (pixel as f64 + 0.5) / IMAGE_PIXELS as f64 - IMAGE_REACH;

    let mut image = Vec::new();
    for row in 0..IMAGE_PIXELS {
        for column in 0..IMAGE_PIXELS {
            let value = brightness(frequency(column), -frequency(row));
            image.push(value.clamp(0.0, 1.0) as f32);
        }
    }
    image
}

/// Two dark chocks round a bright ring.
fn logo_brightness(x: f64, y: f64) -> f64 {
    let radius = x.hypot(y);
    let is_in_chock = x * y > 0.0 && x.abs().max(y.abs()) < 1.15 && radius > 0.85;
    let is_in_ring = (radius - 0.45).abs() < 0.1;

    if is_in_chock {
        0.0
    } else if is_in_ring {
        1.0
    } else {
        0.5
    }
}

fn image_target(image: &[f32]) -> Result<Target> {
    Ok(Target::from_image(image, IMAGE_PIXELS, IMAGE_REACH)?)
}

/// A set for each of `runs` seeds.
fn synthesize_sets(lab: &Lab, log: &mut Log, target: &Target, runs: u64) -> Result<Vec<Points>> {
    (0..runs).map(|seed| log.run(&synthesizer(lab, target, COUNT).seed(seed))).collect()
}

/// How near a spectrum is to its target.
struct Fit {
    /// The r.m.s. difference in the rings of [`FITTED`].
    rms_error: f64,
    /// The mean power in those up to [`LOW_END`].
    low_power: f64,
}

impl Fit {
    fn of(sets: &[Points], noise: &Noise) -> Result<Self> {
        let [lowest, highest] = FITTED;

        let spectrum = ensemble(sets)?.spectrum(RING_WIDTH, highest)?;
        let rings: Vec<[f64; 2]> =
            spectrum.radial_power.points().filter(|&[frequency, _]| frequency > lowest).collect();
        let low_rings = rings.partition_point(|&[frequency, _]| frequency < LOW_END);

        let errors = rings.iter().map(|&[frequency, power]| power - ring_power(noise, frequency));
        Ok(Self {
            rms_error: mean(errors.map(|error| error.powi(2))).sqrt(),
            low_power: mean(rings[..low_rings].iter().map(|&[_, power]| power)),
        })
    }
}

/// The mean power of a noise over the area of the ring with this middle, by the midpoint rule.
fn ring_power(noise: &Noise, middle: f64) -> f64 {
    const STEPS: i32 = 10;
    let step_width = RING_WIDTH / f64::from(STEPS);

    let mut sum = 0.0;
    for step in -STEPS / 2..STEPS / 2 {
        let frequency = middle + step_width * (f64::from(step) + 0.5);
        if let Some(power) = noise.power(frequency) {
            sum += power * frequency / middle / f64::from(STEPS);
        }
    }
    sum
}

pub(crate) fn gallery(lab: &Lab, section: &mut Section<'_>) -> Result<()> {
    let mut rows = Rows::new(7);
    let mut fits = Table::new(&format!("noise|r.m.s. from the target|mean power up to {LOW_END}"));
    let mut log = Log::default();
    let runs = runs(lab, RUNS);

    for name in ["pink", "green", "magenta", "ccvt", "blue"] {
        let sets = synthesize_sets(lab, &mut log, &noise(name, &[])?, runs)?;
        let wanted = Noise::named(name)?;
        rows.add(name, &sets, Some(&wanted))?;

        let has_formula = wanted.power(0.0).is_some();
        if has_formula {
            let Fit { rms_error, low_power } = Fit::of(&sets, &wanted)?;
            row!(fits, name, format!("{rms_error:.3}"), format!("{low_power:.4}"));
        }
    }

    let logo = image_target(&spectrum_image(logo_brightness))?;
    rows.add("logo", &synthesize_sets(lab, &mut log, &logo, runs)?, None)?;

    let drawn = Target::from_radial_distribution(&[
        [0.0, 0.0],
        [0.4, 0.0],
        [0.5, 2.0],
        [0.7, 2.0],
        [0.8, 0.6],
        [1.3, 0.6],
        [1.4, 1.0],
    ])?;
    rows.add("a drawn distribution", &synthesize_sets(lab, &mut log, &drawn, runs)?, None)?;

    let caption = format!(
        "Each row is measured over {}. Dashed lines are the target's power where it has a formula, and \
         the anisotropy and density of white noise. In the images black is 0 and mid grey is 1. {log}",
        counted(runs as usize, "set"),
    );
    section.figure(&rows.canvas, &rows.data, &caption)?;

    let [lowest, highest] = FITTED;
    let caption =
        format!("In rings {RING_WIDTH} wide between the frequencies {lowest} and {highest}.");
    section.table(&fits, &caption)
}

pub(crate) fn imitation(lab: &Lab, section: &mut Section<'_>) -> Result<()> {
    let mut rows = Rows::new(2);
    let originals = poisson_disk_sets(lab)?;
    rows.add("Dart throwing", &originals, None)?;

    let mut log = Log::default();
    let imitations = synthesize_sets(lab, &mut log, &noise("poisson-disk", &[])?, runs(lab, RUNS))?;
    rows.add("Synthesized from its profile", &imitations, None)?;

    let caption = format!(
        "Above, {} of exact maximal sampling, with {} points. Below, the imitation. {log}",
        counted(originals.len(), "set"),
        span(originals.iter().map(Vec::len)),
    );
    section.figure(&rows.canvas, &rows.data, &caption)
}

/// Maximal sets on the unit torus, all with the radius that gives about [`COUNT`] points.
fn poisson_disk_sets(lab: &Lab) -> Result<Vec<Points>> {
    let torus = Domain::new([1.0; 2]).periodic(true);
    let count = scaled_count(lab, COUNT) as u64;
    let filled = Sampler::filling(torus.clone(), count).sample()?;
    let sampler = Sampler::new(torus, *filled.radius());

    let mut sets = Vec::new();
    for seed in 0..runs(lab, RUNS) {
        let samples = sampler.clone().seed(seed).sample()?;
        let (points, _) = samples.coordinates().as_chunks();
        sets.push(points.to_vec());
    }
    Ok(sets)
}

/// Draws a target's image, points that were made from it, and their spectrum, in one row of panels.
fn add_image_row(
    panels: &mut Panels,
    data: &mut Table,
    name: &str,
    image: &[f32],
    sets: &[Points],
) -> Result<()> {
    let spectrum = ensemble(sets)?.spectrum(0.1, IMAGE_REACH)?;

    // A brightness of a half is a power of 1, and gets the mid grey that a field gives to that.
    let grey = |&brightness: &f32| (255.0 * (1.0 - 0.25f32.powf(brightness))) as u8;
    let greys: Vec<u8> = image.iter().map(grey).collect();
    let area = panels.next(&format!("Target: {name}"));
    panels.canvas.image(area, IMAGE_PIXELS, &greys);

    panels.points("Points", &sets[0], 1.0, 1.2);
    data.series(name, sets[0].iter().copied());

    let area = panels.next(&format!("Their spectrum, over {}", counted(sets.len(), "set")));
    panels.canvas.field(area, &spectrum.power);
    Ok(())
}

pub(crate) fn logo(lab: &Lab, section: &mut Section<'_>) -> Result<()> {
    let mut panels = Panels::new(3, 1, 360.0);
    let mut data = Table::new("set|x|y");

    let image = spectrum_image(logo_brightness);
    let mut log = Log::default();
    let sets = synthesize_sets(lab, &mut log, &image_target(&image)?, runs(lab, RUNS))?;
    add_image_row(&mut panels, &mut data, "two chocks and a ring", &image, &sets)?;

    section.figure(&panels.canvas, &data, &image_caption(&log))
}

pub(crate) fn anisotropic(lab: &Lab, section: &mut Section<'_>) -> Result<()> {
    let mut panels = Panels::new(3, 3, 300.0);
    let mut data = Table::new("set|x|y");
    let mut log = Log::default();

    for (name, parameter, value) in
        [("pink", "height", 1.0), ("green", "height", 1.0), ("blue", "cutoff", 0.5)]
    {
        let noise = Noise::named(name)?.with(parameter, value)?;
        let image = spectrum_image(|x, y| stretched_brightness(&noise, x, y));
        let sets = synthesize_sets(lab, &mut log, &image_target(&image)?, runs(lab, 3))?;
        add_image_row(&mut panels, &mut data, &format!("stretched {name} noise"), &image, &sets)?;
    }

    section.figure(&panels.canvas, &data, &image_caption(&log))
}

/// The spectrum of a noise, stretched along one diagonal and squeezed along the other.
fn stretched_brightness(noise: &Noise, x: f64, y: f64) -> f64 {
    let along = 0.4 * (x + y);
    let across = 1.25 * (x - y);
    noise.power(along.hypot(across)).unwrap_or(1.0) / 2.0
}
