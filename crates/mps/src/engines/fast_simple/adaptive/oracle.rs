//! The definition of a ground, carried out as it stands: no blocks, no lists, no tiles and no vectors.

use super::super::philox::philox;
use super::super::vector::Instructions;
use super::super::vector::portable::Portable;
use super::balls::{Ball, Balls, distance_squared};
use super::dice::{Uniforms, counters_of_dart, halves};
use super::engine::{Adaptive, Tuning};
use super::ground::{Dart, Ground, Radii, Sample, Setting, Surroundings};
use crate::aabb::Aabb;
use crate::engine::{Engine, Output};
use crate::morton::Curve;
use crate::progress::Progress;
use crate::radius::rule::ConflictRule;
use crate::samples::Samples;

/// While there are no more parts than this, all get their darts. After that there are too many, and those
/// that are well inside a ball are left out.
const FEW_PARTS: usize = 1000;

/// Compares the definition with one tile, and with tiny tiles whose margins are often too narrow.
pub(crate) fn assert_matches<const D: usize, G: Ground<D>>(
    engine: impl Fn(Tuning) -> Adaptive<D, G>,
) {
    let with_tiles_of = |points: f64, instructions: Instructions| {
        engine(Tuning { tile_points: [points; 2], hops: 1, bytes_per_point: 0.0, instructions })
    };

    let whole = with_tiles_of(1e9, Instructions::Portable);
    let mut expected = whole.spec.empty_tile();
    add_samples(&*whole.ground, &mut expected);

    let tiled = with_tiles_of((expected.len() as f64 / 6.0).max(1.0), Instructions::fastest());
    for engine in [whole, tiled] {
        let Ok(Output::Tiled(tiling)) = engine.start(&Progress::default()) else {
            panic!("no tiles")
        };
        let mut worker = tiling.clone().worker();

        let mut found = engine.spec.empty_tile();
        for index in 0..tiling.tile_count() {
            found.append(worker.tile(index, &|_| Ok(())).unwrap());
        }
        found.counts = expected.counts;
        assert!(found == expected, "{:?}", engine.spec);
    }
}

/// Adds all the samples of a ground, in the order of the curve.
fn add_samples<const D: usize, G: Ground<D>>(ground: &G, samples: &mut Samples) {
    let setting = ground.setting();
    let mut balls: Vec<Ball<D>> =
        setting.kept.iter().flat_map(|ball| images(setting, ball)).collect();
    let mut accepted = Vec::new();

    let mut parts = ground.roots(Portable);
    let mut has_too_many = false;
    for epoch in 0.. {
        if epoch > 0 {
            parts = next_parts(ground, parts, epoch);
        }
        has_too_many |= parts.len() > FEW_PARTS;
        if has_too_many {
            parts.retain(|part| !is_well_covered(ground, &ground.bounds(part, epoch), &balls));
        }
        if parts.is_empty() {
            break;
        }

        for dart in darts_in_order(ground, &parts, epoch) {
            let centre = dart.landing.place;
            let radius = ground.radius(&centre);
            let conflicts = |ball: &Ball<D>| {
                distance_squared(&centre, &ball.centre) < reach(setting.rule, radius, ball).powi(2)
            };
            if radius.is_finite() && !balls.iter().any(conflicts) {
                balls.extend(images(setting, &Ball { centre, radius }));
                accepted.push(Sample { dart, radius, epoch });
            }
        }
    }

    let curve = Curve::through(&setting.bounds);
    accepted.sort_by_key(|sample| curve.key(&sample.dart.landing.place));
    for sample in &accepted {
        samples.coordinates.extend(sample.dart.landing.place.map(|x| x * setting.unit));
        ground.describe(sample, samples);
    }
}

fn reach<const D: usize>(rule: ConflictRule, dart_radius: f64, sample: &Ball<D>) -> f64 {
    match rule {
        ConflictRule::Mean => (dart_radius + sample.radius) / 2.0,
        ConflictRule::Smaller => dart_radius.min(sample.radius),
        ConflictRule::Bigger => dart_radius.max(sample.radius),
        ConflictRule::Prior => sample.radius,
        ConflictRule::Current => dart_radius,
    }
}

fn images<const D: usize>(setting: &Setting<D>, ball: &Ball<D>) -> Vec<Ball<D>> {
    let mut images = vec![*ball];
    for (axis, period) in setting.periods.into_iter().flatten().enumerate() {
        for image in images.clone() {
            for shift in [-period, period] {
                let mut centre = image.centre;
                centre[axis] += shift;
                images.push(Ball { centre, ..image });
            }
        }
    }
    images
}

/// With no balls to test against, a ground keeps every part.
fn next_parts<const D: usize, G: Ground<D>>(
    ground: &G,
    older: Vec<G::Part>,
    epoch: u32,
) -> Vec<G::Part> {
    let radii = Radii { least: f64::MIN_POSITIVE, largest: f64::MAX };
    let surroundings = Surroundings { balls: &Balls::default(), radii };
    let mut parts = Vec::new();
    for part in older {
        ground.refine(Portable, &part, epoch, surroundings, &mut G::Scratch::default(), &mut parts);
    }
    parts
}

fn is_well_covered<const D: usize>(
    ground: &impl Ground<D>,
    bounds: &Aabb<D>,
    balls: &[Ball<D>],
) -> bool {
    let least = ground.radii(bounds).least;
    let covers = |ball: &Ball<D>| {
        bounds.furthest_squared(&ball.centre).sqrt()
            < (1.0 - 1e-13) * reach(ground.setting().rule, least, ball)
    };
    least == f64::INFINITY || balls.iter().any(covers)
}

fn darts_in_order<const D: usize, G: Ground<D>>(
    ground: &G,
    parts: &[G::Part],
    epoch: u32,
) -> Vec<Dart<D, G::Mark>> {
    let draw = |counter| philox(&ground.setting().dice.key, counter);
    let mut darts = Vec::new();

    for part in parts {
        let counter = ground.counter(part, epoch);
        for number in 0..ground.dart_count(part, epoch, halves(draw(counter))[0]) {
            let Uniforms { time, place } =
                Uniforms::from_blocks(counters_of_dart(counter, number).map(draw));
            darts.extend(ground.land(part, epoch, place).map(|landing| Dart { landing, time }));
        }
    }
    darts.sort_by(Dart::order);
    darts
}
