//! The fast code against the definition, on every path.

use std::array::from_fn;
use std::collections::BTreeSet;

use super::draws::Keys;
use super::epochs::Method;
use super::flat::Flat;
use super::oracle;
use super::planar::Planar;
use super::setting::Setting;
use super::tile::{Tile, Workspace};
use super::vector::Instructions;
use crate::spec::checked::Spec;
use crate::{Algorithm, Counts, Domain, Sampler, Samples, Shape};

/// Coordinates and times, bit for bit.
type Rows = BTreeSet<Vec<u64>>;

fn rows(samples: &Samples, skipped: usize) -> Rows {
    let timed = samples.iter().zip(samples.times().unwrap()).skip(skipped);
    let rows: Rows = timed
        .map(|(point, time)| point.iter().chain([time]).map(|x| x.to_bits()).collect())
        .collect();
    assert_eq!(rows.len(), samples.len() - skipped);
    rows
}

/// In infinite space the oracle gets so many cells round a window, which no influence crosses.
const ORACLE_MARGIN: i64 = 24;

fn by_definition<const D: usize>(spec: &Spec<f64>, setting: &Setting<D>) -> Rows {
    let axes = &setting.space.axes;
    let cells = from_fn(|i| match spec.bounds {
        Some(_) => axes[i].cells(),
        None => {
            let wanted = axes[i].wanted_cells(spec, i);
            wanted.start - ORACLE_MARGIN..wanted.end + ORACLE_MARGIN
        }
    });

    let mut rows = Rows::new();
    for (dart, time) in oracle::samples(setting, &cells) {
        let point: [f64; D] =
            from_fn(|i| axes[i].coordinate(&axes[i].corner(dart.cell[i]), &dart.offset[i]));
        if spec.shows(&point) {
            rows.insert(point.into_iter().chain([time]).map(f64::to_bits).collect());
        }
    }
    rows
}

/// Compares a job with the oracle: as it is run, and as one tile with portable instructions and a
/// margin that must grow. `F` is what the dimension has for the plane.
fn assert_matches<const D: usize, F: Flat<D>>(sampler: Sampler) {
    let sampler = sampler.algorithm(Algorithm::FastSimple).times(true);
    let spec = Spec::check(&sampler.request).unwrap();
    let setting = Setting::<D>::new(&spec);
    let expected = by_definition(&spec, &setting);

    let kept = spec.kept.iter().filter(|point| spec.shows(point)).count();
    assert!(rows(&sampler.sample().unwrap(), kept) == expected, "{sampler:?}");

    let setting = Setting::<D>::with_margin(&spec, 0);
    assert!(
        as_one_tile::<D, F>(&spec, &setting, Instructions::Portable) == expected,
        "portable: {sampler:?}"
    );
}

fn as_one_tile<const D: usize, F: Flat<D>>(
    spec: &Spec<f64>,
    setting: &Setting<D>,
    instructions: Instructions,
) -> Rows {
    let cells = from_fn(|i| setting.space.axes[i].wanted_cells(spec, i));
    let tile = Tile { spec, setting, cells, method: Method { instructions, uses_threads: false } };
    rows(&tile.make(1, &mut Workspace::<D, F>::default(), &|_| Ok(())).unwrap(), 0)
}

/// A box and, if it is large enough, a torus.
fn assert_boxes_match<const D: usize, F: Flat<D>>(size: [f64; D], seeds: u64) {
    for periodic in BTreeSet::from([false, size.iter().all(|&side| side >= 2.0)]) {
        for seed in 0..seeds {
            assert_matches::<D, F>(
                Sampler::new(Domain::new(size).periodic(periodic), 1.0).seed(seed),
            );
        }
    }
}

#[test]
fn boxes_and_tori_in_the_plane_match_the_definition() {
    for size in [[250.0, 60.0], [150.0, 140.0], [30.0, 470.0], [1500.0, 0.01], [2.2, 90.0]] {
        assert_boxes_match::<2, Planar>(size, 1);
    }
    for size in
        [[2.0, 2.0], [2.13, 3.0], [2.1, 2.8], [0.3, 0.2], [1.0, 9.0], [14.0, 14.1], [1e-9, 5.0]]
    {
        assert_boxes_match::<2, Planar>(size, 20);
    }
}

#[test]
fn boxes_and_tori_in_other_dimensions_match_the_definition() {
    assert_boxes_match::<1, ()>([40_000.0], 1);
    assert_boxes_match::<1, ()>([2.5], 20);
    assert_boxes_match::<3, ()>([12.0, 11.0, 9.5], 1);
    assert_boxes_match::<3, ()>([135.0, 2.0, 2.4], 1);
    assert_boxes_match::<3, ()>([2.0, 2.1, 2.7], 5);
    assert_boxes_match::<3, ()>([9.0, 0.001, 0.3], 5);
    assert_boxes_match::<4, ()>([3.1, 2.0, 2.6, 4.0], 1);
    assert_matches::<5, ()>(Sampler::new(
        Domain::new([2.0, 2.0, 2.1, 2.0, 2.3]).periodic(true),
        1.0,
    ));
    assert_boxes_match::<5, ()>([2.5, 0.1, 1.0, 1e-6, 3.0], 2);
}

#[test]
fn windows_match_the_definition_wherever_the_key_changes() {
    // The key of level e changes every 2³²⁻ᵉ cells, and first at half of that.
    let cell = 181.0 / 256.0;
    for start in [0.0, -1e12, 2f64.powi(31) * cell, 2f64.powi(29) * cell, -2f64.powi(25) * cell] {
        let plane = Sampler::new(Domain::plane(), 1.0).seed(u64::MAX);
        assert_matches::<2, Planar>(plane.window([start - 9.0, -7.0], [start + 11.0, 8.0]));
    }

    // In four and five dimensions it changes every 2¹⁶⁻ᵉ cells, and thin sides keep the job small.
    let rod = Sampler::new(Domain::new([240.0, 0.4, 0.4, 0.1, 0.1]), 1.0);
    assert_matches::<5, ()>(
        rod.window_in_space([100.0, 0.0, 0.0, 0.0, 0.0], [239.0, 1.0, 1.0, 1.0, 1.0]),
    );
    assert_matches::<4, ()>(Sampler::new(Domain::new([17_000.0, 0.01, 0.01, 0.01]), 1.0));

    let line = Sampler::new(Domain::space(1), 0.25);
    assert_matches::<1, ()>(line.window_in_space(
        [2f64.powi(29) * 255.0 / 256.0 - 50.0],
        [2f64.powi(29) * 255.0 / 256.0 + 50.0],
    ));

    let torus = Sampler::new(Domain::new([90.0, 5.0, 4.0]).periodic(true), 1.0);
    assert_matches::<3, ()>(torus.window_in_space([-1.0, 1.0, 0.0], [9.0, 3.0, 9.0]));
}

#[test]
fn shapes_and_kept_points_match_the_definition() {
    let rings = [
        vec![[0.0, 0.0], [400.0, 30.0], [390.0, 50.0], [-5.0, 20.0]],
        vec![[50.0, 9.0], [90.0, 12.0], [60.0, 19.0]],
    ];
    let shape = Domain::shape(Shape::new([rings]).unwrap());
    let sliver =
        Domain::shape(Shape::new([[vec![[0.0, 0.0], [30.0, 20.0], [30.0, 20.00001]]]]).unwrap());
    let torus = Domain::new([20.0, 15.0]).periodic(true);
    let given = [[3.0, 3.0], [3.0, 3.0 + 1e-12], [0.0, 8.0], [19.9, 14.5], [-0.5, 1.0]];

    for domain in [shape, sliver, torus] {
        assert_matches::<2, Planar>(Sampler::new(domain.clone(), 1.0));
        assert_matches::<2, Planar>(Sampler::new(domain, 1.0).keep(given));
    }

    let given = [[3.0, 3.0, 3.0], [3.1, 3.0, 3.0], [0.0, 4.9, 0.1], [-0.5, 1.0, 5.2]];
    for periodic in [false, true] {
        let cube = Domain::new([5.0; 3]).periodic(periodic);
        assert_matches::<3, ()>(Sampler::new(cube, 1.0).keep_in_space(given));
    }
}

#[test]
fn a_gap_that_only_the_deep_levels_resolve_is_filled() {
    for width in [1e-4, 1e-9, 1e-13] {
        let reach = 1.0 + width;
        let round_it =
            [[2.0 - reach, 2.0], [2.0 + reach, 2.0], [2.0, 2.0 - reach], [2.0, 2.0 + reach]];
        let sampler = Sampler::new(Domain::new([4.0, 4.0]), 1.0).keep(round_it);

        let samples = sampler.clone().algorithm(Algorithm::FastSimple).sample().unwrap();
        assert!(samples.iter().any(|point| (point[0] - 2.0).hypot(point[1] - 2.0) < 2.0 * width));
        assert_matches::<2, Planar>(sampler);
    }
}

#[test]
fn seams_between_balls_in_a_thin_domain_cost_little_and_hide_no_gap() {
    let in_a_rod = |overlap: f64| [[0.0; 5], [2.0 - overlap, 0.0, 0.0, 0.0, 0.0]];
    let rod = Sampler::new(Domain::new([2.0, 1e-3, 1e-3, 1e-3, 1e-3]), 1.0);

    let round_a_point = |overlap: f64| {
        let at = |turn: f64| (1.0 - overlap) * (turn * std::f64::consts::TAU).cos() + 0.1;
        [0.0, 0.3, 0.65].map(|turn| [at(turn), at(turn - 0.25), 0.0, 0.0, 0.0])
    };
    let slab = Sampler::new(Domain::new([0.2, 0.2, 1e-3, 1e-3, 1e-3]), 1.0);

    for (overlap, new_points) in [(1e-5, 0), (1e-7, 1)] {
        let jobs = [
            rod.clone().keep_in_space(in_a_rod(overlap)),
            slab.clone().keep_in_space(round_a_point(overlap)),
        ];
        for (sampler, kept) in jobs.into_iter().zip([2, 3]) {
            let samples = sampler.sample().unwrap();
            assert_eq!(samples.len(), kept + new_points, "{sampler:?}");
            assert!(samples.counts().darts < 1_000_000, "{} of {sampler:?}", samples.counts());
        }
    }

    // The gap closes at an overlap of 2 × 10⁻⁴.
    for (seed, overlap) in (0..).zip([1e-5, 1e-4, 1.9e-4, 1.99e-4, 2.01e-4, 3e-4]) {
        let rod = Sampler::new(Domain::new([2.0, 0.01, 0.01]), 1.0).seed(seed);
        assert_matches::<3, ()>(rod.keep_in_space([[0.0; 3], [2.0 - overlap, 0.0, 0.0]]));
    }
}

/// Both happen once in billions of boxes, so the chances are changed to bring them about.
#[test]
fn counts_that_need_all_their_bits_and_boxes_with_many_darts_match_the_definition() {
    let mut last_bit_mattered = false;

    for seed in 0..30 {
        let sampler = Sampler::new(Domain::new([2.1, 2.1]), 1.0).algorithm(Algorithm::FastSimple);
        let spec = Spec::check(&sampler.seed(seed).times(true).request).unwrap();
        let mut setting = Setting::<2>::new(&spec);
        let uniform = Keys::new(seed).stream(0, [1, 1]).uniform_of_count();

        let results = [uniform, uniform + 1].map(|chance| {
            setting.space.law.more_than =
                from_fn(|count| if count <= seed as usize { chance } else { 0 });
            let expected = by_definition(&spec, &setting);
            for instructions in [Instructions::Portable, Instructions::fastest()] {
                assert!(
                    as_one_tile::<2, Planar>(&spec, &setting, instructions) == expected,
                    "{seed}"
                );
            }
            expected
        });
        last_bit_mattered |= results[0] != results[1];
    }
    assert!(last_bit_mattered);
}

#[test]
fn the_counts_do_not_depend_on_the_instructions() {
    fn counts<const D: usize, F: Flat<D>>(side: f64) -> [Counts; 2] {
        let sampler = Sampler::new(Domain::new([side; D]), 1.0).algorithm(Algorithm::FastSimple);
        let spec = Spec::check(&sampler.request).unwrap();
        let setting = Setting::<D>::new(&spec);

        [Instructions::Portable, Instructions::fastest()].map(|instructions| {
            let cells = setting.space.axes.each_ref().map(|axis| axis.cells());
            let tile = Tile {
                spec: &spec,
                setting: &setting,
                cells,
                method: Method { instructions, uses_threads: false },
            };
            tile.make(1, &mut Workspace::<D, F>::default(), &|_| Ok(())).unwrap().counts()
        })
    }

    for [portable, fastest] in [counts::<2, Planar>(150.0), counts::<3, ()>(15.0)] {
        assert_eq!(portable, fastest);
    }
}
