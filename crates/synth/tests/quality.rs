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

fn runs(target: &Target, runs: u64, iterations: usize) -> Ensemble {
    let run = |seed| {
        Synthesizer::new(target.clone(), COUNT).seed(seed).max_iterations(iterations).run().unwrap()
    };
    ensemble(&(0..runs).map(|seed| run(seed).points.into_flattened()).collect::<Vec<_>>())
}

/// The rings 0.05 wide from frequency 0.1 to 1.3.
fn rings(ensemble: &Ensemble) -> Vec<[f64; 2]> {
    ensemble.spectrum(0.05, 1.3).unwrap().radial_power.points().skip(2).collect()
}

fn misfit(found: &[[f64; 2]], wanted: impl Fn(f64) -> f64) -> f64 {
    let over_ring = |f: f64| {
        (-5..5).map(|i| f + 0.005 * (f64::from(i) + 0.5)).map(|at| wanted(at) * at / f).sum::<f64>()
            / 10.0
    };
    (found.iter().map(|&[f, power]| (power - over_ring(f)).powi(2)).sum::<f64>()
        / found.len() as f64)
        .sqrt()
}

#[test]
fn smooth_targets_are_met_and_the_unmoved_start_is_not() {
    for noise in ["green", "pink", "magenta"].map(noise) {
        let misfit = |iterations| {
            misfit(&rings(&runs(&noise.target().unwrap(), 2, iterations)), |f| {
                noise.power(f).unwrap()
            })
        };
        let (solved, unmoved) = (misfit(100), misfit(0));
        println!("{noise:?}: {solved:.3}");
        assert!(solved < 0.1 && unmoved > 0.3, "{noise:?}: {solved} and {unmoved}");
    }
}

#[test]
fn a_step_leaves_little_power_below_it() {
    let target = Target::from_radial_power(&[[0.0, 0.0], [0.5, 0.0]]).unwrap();
    let mean = rings(&runs(&target, 1, 150))[..6].iter().map(|ring| ring[1]).sum::<f64>() / 6.0;
    println!("step: {mean:.4}");
    assert!(mean < 0.02, "{mean}");
}

#[test]
fn measured_profiles_are_imitated() {
    for noise in ["poisson-disk", "ccvt"].map(noise) {
        let examples = ensemble(&noise.measured_from().unwrap().unwrap());
        let (wanted, found) =
            (rings(&examples), runs(&Target::like(&examples, false).unwrap(), 2, 150));
        let misfit = misfit(&rings(&found), |f| wanted[(f / 0.05) as usize - 2][1]);
        let figures = |of: &Ensemble| {
            ["min_distance", "mean_nearest_distance", "effective_nyquist"]
                .map(|key| of.report().unwrap().figure(key).unwrap())
        };
        let (theirs, ours) = (figures(&examples), figures(&found));
        println!("{noise:?}: {misfit:.3}, {theirs:.3?} {ours:.3?}");
        assert!(
            misfit < 0.1 && (ours[1] / theirs[1] - 1.0).abs() < 0.02 && ours[0] > 0.85 * theirs[0],
            "{noise:?}"
        );
    }
}

#[test]
fn an_image_gives_an_anisotropic_spectrum_the_right_way_up() {
    let is_dark = |x: i32, y: i32| (x - 12).pow(2) + (y - 12).pow(2) < 64;
    let pixels = (0..100 * 100)
        .map(|i| (i % 100 - 50, 49 - i / 100))
        .map(|(x, y)| f32::from(!is_dark(x, y) && !is_dark(-1 - x, -1 - y)));
    let target = Target::from_image(&pixels.collect::<Vec<_>>(), 100, 2.0).unwrap();
    let field = runs(&target, 1, 100).spectrum(0.1, 1.5).unwrap().power;
    let mean_near = |x: f64, y: f64| {
        let near: Vec<f64> = field
            .points()
            .filter(|(f, _)| (f[0] - x).hypot(f[1] - y) < 0.2)
            .map(|(_, power)| power)
            .collect();
        near.iter().sum::<f64>() / near.len() as f64
    };
    assert!(mean_near(0.5, 0.5) < 0.1 && mean_near(-0.5, 0.5) > 0.85);
}

#[test]
fn a_grid_a_clump_and_a_single_spot_all_end_even() {
    let clump = |side: f64| {
        Start::Points(
            (0..2000)
                .map(|i| {
                    [0.5 + side * (f64::from(i) * 0.618).fract(), 0.5 + side * f64::from(i) / 2e3]
                })
                .collect(),
        )
    };
    for (name, start) in [("green", Start::Grid), ("pink", clump(0.02)), ("green", clump(0.0))] {
        let result = Synthesizer::new(noise(name).target().unwrap(), 2000)
            .start(start)
            .max_iterations(200)
            .run()
            .unwrap();
        let mut counts = [0; 16];
        result
            .points
            .iter()
            .for_each(|[x, y]| counts[(4.0 * y) as usize * 4 + (4.0 * x) as usize] += 1);
        assert!(counts.iter().all(|count| (85..165).contains(count)), "{name}: {counts:?}");
        assert!(result.errors[199] < 0.01, "{name}: {}", result.errors[199]);
    }
}

#[test]
fn density_follows_a_ramp_and_keeps_off_blank_pixels() {
    // The upper quarter is blank.
    let weights =
        (0..200 * 160).map(|i| if i / 200 < 40 { 0.0 } else { ((i % 200) as f32 + 0.5) / 200.0 });
    let density = Density::new(weights.collect(), 200).unwrap();
    for name in ["blue", "green"] {
        let result = Synthesizer::new(noise(name).target().unwrap(), COUNT)
            .density(density.clone())
            .max_iterations(200)
            .run()
            .unwrap();
        assert!(
            result.points.iter().all(|[x, y]| (0.0..1.0).contains(x) && (0.0..0.6).contains(y))
        );
        let share = |tenth: usize| {
            result.points.iter().filter(|[x, _]| (10.0 * x) as usize == tenth).count() as f64
                / 400.0
        };
        let errors: Vec<f64> =
            (0..10).map(|tenth| share(tenth) - (tenth as f64 + 0.5) / 5.0).collect();
        println!("{name}: {errors:.3?}");
        assert!(errors.iter().all(|error| error.abs() < 0.05), "{name}: {errors:?}");
    }
}

#[test]
#[cfg(feature = "threads")]
fn the_points_do_not_depend_on_the_threads() {
    let plain = Synthesizer::new(noise("blue").target().unwrap(), 5000).seed(3).max_iterations(12);
    for job in [plain.clone(), plain.density(Density::new(vec![0.2, 1.0, 0.0, 0.6], 2).unwrap())] {
        let on = |threads| {
            rayon::ThreadPoolBuilder::new()
                .num_threads(threads)
                .build()
                .unwrap()
                .install(|| job.run().unwrap())
        };
        assert!(on(1) == on(2) && on(1) == on(7));
    }
}

#[test]
fn an_impossible_target_is_repaired_by_its_lowest_density() {
    let repair = |cutoff: f64| {
        Synthesizer::new(noise("blue").with("cutoff", cutoff).unwrap().target().unwrap(), 500)
            .max_iterations(0)
            .run()
            .unwrap()
            .repair
    };
    assert_eq!(repair(0.56), 0.0);
    assert!((repair(0.8) - (std::f64::consts::PI * 0.64 - 1.0)).abs() < 0.06);
}

#[test]
fn tiny_counts_converge_and_bad_input_is_refused() {
    let blue = noise("blue").target().unwrap();
    for count in [1, 2, 7] {
        let result = Synthesizer::new(blue.clone(), count).run().unwrap();
        assert!(
            result.converged
                && result.points.len() == count
                && result.points.as_flattened().iter().all(|x| (0.0..1.0).contains(x))
        );
    }
    assert!(matches!(Synthesizer::new(blue.clone(), 0).run(), Err(Error::Range { .. })));
    assert!(Synthesizer::new(blue, 2).start(Start::Points(vec![[0.5; 2]])).run().is_err());
    assert!(
        noise("pink").with("cutoff", 1.0).is_err()
            && noise("pink").with("width", f64::NAN).is_err()
    );
    assert!(
        Target::from_radial_power(&[]).is_err()
            && Target::from_radial_power(&[[0.1, -1.0]]).is_err()
    );
    assert!(
        Density::new(vec![0.0; 4], 2).is_err()
            && Density::new(vec![1.0; 3], 2).is_err()
            && Density::new(vec![1.0], 0).is_err()
    );
}
