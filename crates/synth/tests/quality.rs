//! The spectra and densities that come out, measured by `analysis`.

use analysis::{Ensemble, Frame};
use chockfull_synth::{Density, Error, Noise, Start, Synthesizer, Target};

const COUNT: usize = 4000;

fn noise(name: &str) -> Noise {
    Noise::named(name).unwrap()
}

fn ensemble(sets: &[Vec<f64>]) -> Ensemble {
    Ensemble::new(sets, &Frame::new([1.0, 1.0]).periodic(true)).unwrap()
}

fn synthesizer(noise_name: &str, count: usize) -> Synthesizer {
    Synthesizer::new(noise(noise_name).target().unwrap(), count)
}

fn runs(target: &Target, runs: u64, iterations: usize) -> Ensemble {
    let synthesizer = Synthesizer::new(target.clone(), COUNT).max_iterations(iterations);
    let run = |seed| synthesizer.clone().seed(seed).run().unwrap().points.into_flattened();
    let sets: Vec<_> = (0..runs).map(run).collect();
    ensemble(&sets)
}

fn mean(values: impl Iterator<Item = f64>) -> f64 {
    let values: Vec<f64> = values.collect();
    values.iter().sum::<f64>() / values.len() as f64
}

/// The rings 0.05 wide from frequency 0.1 to 1.3.
fn rings(ensemble: &Ensemble) -> Vec<[f64; 2]> {
    ensemble.spectrum(0.05, 1.3).unwrap().radial_power.points().skip(2).collect()
}

/// The mean of a power by area, over the ring with this middle.
fn mean_over_ring(middle: f64, power: impl Fn(f64) -> f64) -> f64 {
    let frequencies = (-5..5).map(|step| middle + 0.005 * (f64::from(step) + 0.5));
    mean(frequencies.map(|frequency| power(frequency) * frequency / middle))
}

/// The r.m.s. difference of some rings from the power that they should have.
fn misfit(found: &[[f64; 2]], wanted: impl Fn(f64) -> f64) -> f64 {
    let differences = found.iter().map(|&[middle, power]| power - mean_over_ring(middle, &wanted));
    mean(differences.map(|difference| difference.powi(2))).sqrt()
}

#[test]
fn smooth_targets_are_met_and_the_unmoved_start_is_not() {
    for noise in ["green", "pink", "magenta"].map(noise) {
        let target = noise.target().unwrap();
        let wanted = |frequency| noise.power(frequency).unwrap();

        let solved = misfit(&rings(&runs(&target, 2, 100)), wanted);
        let unmoved = misfit(&rings(&runs(&target, 2, 0)), wanted);
        println!("{noise:?}: {solved:.3}");
        assert!(solved < 0.1 && unmoved > 0.3, "{noise:?}: {solved} and {unmoved}");
    }
}

#[test]
fn a_step_leaves_little_power_below_it() {
    let target = Target::from_radial_power(&[[0.0, 0.0], [0.5, 0.0]]).unwrap();
    let rings = rings(&runs(&target, 1, 150));

    let low_power = mean(rings[..6].iter().map(|&[_, power]| power));
    println!("step: {low_power:.4}");
    assert!(low_power < 0.02, "{low_power}");
}

#[test]
fn measured_profiles_are_imitated() {
    let figures = |ensemble: &Ensemble| {
        let report = ensemble.report().unwrap();
        ["min_distance", "mean_nearest_distance", "effective_nyquist"]
            .map(|key| report.figure(key).unwrap())
    };

    for noise in ["poisson-disk", "ccvt"].map(noise) {
        let examples = ensemble(&noise.measured_from().unwrap().unwrap());
        let imitations = runs(&Target::like(&examples, false).unwrap(), 2, 150);

        let wanted = rings(&examples);
        let misfit = misfit(&rings(&imitations), |f| wanted[(f / 0.05) as usize - 2][1]);
        let theirs = figures(&examples);
        let ours = figures(&imitations);
        println!("{noise:?}: {misfit:.3}, {theirs:.3?} {ours:.3?}");

        let [their_least, their_mean, _] = theirs;
        let [our_least, our_mean, _] = ours;
        assert!(misfit < 0.1, "{noise:?}");
        assert!((our_mean / their_mean - 1.0).abs() < 0.02, "{noise:?}");
        assert!(our_least > 0.85 * their_least, "{noise:?}");
    }
}

#[test]
fn an_image_gives_an_anisotropic_spectrum_the_right_way_up() {
    let is_dark = |x: i32, y: i32| (x - 12).pow(2) + (y - 12).pow(2) < 64;
    let mut pixels = Vec::new();
    for y in (-50..50).rev() {
        for x in -50..50 {
            pixels.push(f32::from(!is_dark(x, y) && !is_dark(-1 - x, -1 - y)));
        }
    }

    let target = Target::from_image(&pixels, 100, 2.0).unwrap();
    let field = runs(&target, 1, 100).spectrum(0.1, 1.5).unwrap().power;

    let mean_near = |x: f64, y: f64| {
        let near = field.points().filter(|(f, _)| (f[0] - x).hypot(f[1] - y) < 0.2);
        mean(near.map(|(_, power)| power))
    };
    assert!(mean_near(0.5, 0.5) < 0.1);
    assert!(mean_near(-0.5, 0.5) > 0.85);
}

#[test]
fn density_follows_a_ramp_and_keeps_off_blank_pixels() {
    // The upper quarter is blank.
    let weights =
        (0..200 * 160).map(|i| if i / 200 < 40 { 0.0 } else { ((i % 200) as f32 + 0.5) / 200.0 });
    let density = Density::new(weights.collect(), 200).unwrap();

    for name in ["blue", "green"] {
        let result =
            synthesizer(name, COUNT).density(density.clone()).max_iterations(200).run().unwrap();

        let mut counts = [0.0; 10];
        for [x, y] in &result.points {
            assert!((0.0..1.0).contains(x) && (0.0..0.6).contains(y));
            counts[(10.0 * x) as usize] += 1.0;
        }

        let error_in = |tenth: usize| counts[tenth] / 400.0 - (tenth as f64 + 0.5) / 5.0;
        let errors: Vec<f64> = (0..10).map(error_in).collect();
        println!("{name}: {errors:.3?}");
        assert!(errors.iter().all(|error| error.abs() < 0.035), "{name}: {errors:?}");
    }
}

#[test]
#[cfg(feature = "threads")]
fn the_points_do_not_depend_on_the_threads() {
    let on_torus = synthesizer("blue", 5000).seed(3).max_iterations(12);
    let on_picture = on_torus.clone().density(Density::new(vec![0.2, 1.0, 0.0, 0.6], 2).unwrap());

    for synthesizer in [on_torus, on_picture] {
        let run_on = |threads| {
            let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
            pool.install(|| synthesizer.run().unwrap())
        };

        let serial = run_on(1);
        assert!(run_on(2) == serial);
        assert!(run_on(7) == serial);
    }
}

#[test]
fn an_impossible_target_is_repaired_by_its_lowest_density() {
    let repair = |cutoff: f64| {
        let target = noise("blue").with("cutoff", cutoff).unwrap().target().unwrap();
        Synthesizer::new(target, 500).max_iterations(0).run().unwrap().repair
    };
    assert_eq!(repair(0.56), 0.0);
    assert!((repair(0.8) - (std::f64::consts::PI * 0.64 - 1.0)).abs() < 0.06);
}

#[test]
fn tiny_counts_converge() {
    for count in [1, 2, 7] {
        let result = synthesizer("blue", count).run().unwrap();
        assert!(result.converged);
        assert_eq!(result.points.len(), count);
        assert!(result.points.as_flattened().iter().all(|x| (0.0..1.0).contains(x)));
    }
}

#[test]
fn bad_input_is_refused() {
    assert!(matches!(synthesizer("blue", 0).run(), Err(Error::Range { .. })));
    assert!(synthesizer("blue", 2).start(Start::Points(vec![[0.5; 2]])).run().is_err());

    assert!(noise("pink").with("cutoff", 1.0).is_err());
    assert!(noise("pink").with("width", f64::NAN).is_err());

    assert!(Target::from_radial_power(&[]).is_err());
    assert!(Target::from_radial_power(&[[0.1, -1.0]]).is_err());

    assert!(Density::new(vec![0.0; 4], 2).is_err());
    assert!(Density::new(vec![1.0; 3], 2).is_err());
    assert!(Density::new(vec![1.0], 0).is_err());
}
