//! The fast code against the rule taken literally.

use std::collections::BTreeSet;

use super::history::{Candidate, candidates};
use super::rule::Workspace;
use super::setting::{Setting, axes};
use super::sweep::Sweep;
use crate::engines::point_in::with_chords_for_arcs;
use crate::spec::checked::Spec;
use crate::{Domain, Sampler, Samples, Shape};

fn assert_matches(sampler: Sampler) {
    let spec = Spec::check(&sampler.request).unwrap();

    let samples = sampler.clone().times(true).sample().unwrap();
    let rows = samples.iter().zip(samples.times().unwrap()).skip(spec.kept.len());
    let fast: BTreeSet<_> =
        rows.map(|(point, &time)| [point[0], point[1], time].map(f64::to_bits)).collect();

    let [across, up] = axes(&spec);
    let in_user_units = |Candidate { cell, point, time, .. }: &Candidate| {
        let x = across.coordinate(&across.corner(cell[0]), &point.x);
        let y = up.coordinate(&up.corner(cell[1]), &point.y);
        [x, y, *time].map(f64::to_bits)
    };
    let history = candidates(&spec);
    let plain = history.iter().filter(|candidate| candidate.accepted).map(in_user_units).collect();

    assert!(fast == plain, "{sampler:?}");
    assert!(history.iter().all(|candidate| candidate.number <= 9));
}

#[test]
fn the_fast_code_matches_the_plain_rule_bit_for_bit() {
    let sizes: [[f64; 2]; 7] = [
        [230.0, 200.0],
        [2.0, 2.0],
        [2.13, 3.0],
        [2.2, 90.0],
        [1500.0, 0.01],
        [0.3, 0.2],
        [1.0, 9.0],
    ];

    for size @ [width, height] in sizes {
        let can_wrap = width.min(height) >= 2.0;
        let seeds = if width * height < 200.0 { 30 } else { 1 };
        for periodic in [false, can_wrap] {
            for seed in 0..seeds {
                assert_matches(Sampler::new(Domain::new(size).periodic(periodic), 1.0).seed(seed));
            }
        }
    }
}

#[test]
fn it_does_so_in_shapes_and_round_given_points() {
    let rings = [
        vec![[0.0, 0.0], [400.0, 30.0], [390.0, 50.0], [-5.0, 20.0]],
        vec![[50.0, 9.0], [90.0, 12.0], [60.0, 19.0]],
    ];
    let shape = Domain::shape(Shape::new([rings]).unwrap());
    let torus = Domain::new([20.0, 15.0]).periodic(true);
    let given = [[3.0, 3.0], [3.0, 3.0 + 1e-12], [0.0, 8.0], [19.9, 14.5], [-0.5, 1.0]];

    for domain in [shape, torus] {
        assert_matches(Sampler::new(domain, 1.0).keep(given));
    }
}

#[test]
fn a_margin_that_starts_too_narrow_grows_and_gives_the_same_points() {
    let sampler = Sampler::new(Domain::new([40.0, 30.0]).periodic(true), 1.0).times(true);
    let sampler = sampler.window([0.0, 3.0], [40.0, 25.0]);
    let spec = Spec::check(&sampler.request).unwrap();
    let setting = Setting::new(&spec);

    let sweep = Sweep::new(&spec, &setting, [0, 1].map(|i| axes(&spec)[i].wanted_cells(&spec, i)));
    let tile = sweep.run(1, &mut Workspace::new(), &|_| Ok(())).unwrap();
    assert_eq!(tile, sampler.sample().unwrap());
}

#[test]
fn a_shape_that_was_cut_too_narrowly_round_a_window_is_cut_again() {
    let kite = Shape::new([[[[0.0, 0.0], [90.0, 10.0], [70.0, 80.0], [5.0, 60.0]]]]).unwrap();
    let sampler = Sampler::new(Domain::shape(kite), 1.0).window([70.0, 20.0], [95.0, 40.0]);
    let spec = Spec::check(&sampler.request).unwrap();

    let setting = Setting::with_margin(&spec, 0);
    let cells = [0, 1].map(|axis| setting.lattice.axes[axis].wanted_cells(&spec, axis));
    let tile =
        Sweep::new(&spec, &setting, cells).run(1, &mut Workspace::new(), &|_| Ok(())).unwrap();
    assert_eq!(tile.coordinates(), sampler.sample().unwrap().coordinates());
}

/// The samples of a job in one tile, with a fault planted in the drawing of points.
fn with_planted_fault(sampler: &Sampler) -> Samples {
    let spec = Spec::check(&sampler.request).unwrap();
    let setting = Setting { point_in: with_chords_for_arcs, ..Setting::new(&spec) };

    let cells = [0, 1].map(|axis| setting.lattice.axes[axis].wanted_cells(&spec, axis));
    Sweep::new(&spec, &setting, cells).run(24, &mut Workspace::new(), &|_| Ok(())).unwrap()
}

#[test]
fn every_sample_that_a_planted_fault_puts_in_a_disk_is_counted() {
    let sampler = Sampler::new(Domain::new([40.0, 40.0]), 1.0).times(true);
    assert_eq!(sampler.sample().unwrap().counts().rejections, 0);

    let faulty = with_planted_fault(&sampler);
    let timed: Vec<_> = faulty.iter().zip(faulty.times().unwrap()).collect();
    let is_in_earlier_disk = |(point, time): &&(&[f64], &f64)| {
        let mut earlier = timed.iter().filter(|(_, other_time)| other_time < time);
        earlier.any(|(other, _)| (point[0] - other[0]).hypot(point[1] - other[1]) < 1.0)
    };

    // The count also has the candidates that were covered before their time came.
    let too_close = timed.iter().filter(is_in_earlier_disk).count() as u64;
    assert!(too_close > 50 && faulty.counts().rejections >= too_close, "{too_close}");
}

#[test]
fn so_is_one_in_the_disk_of_a_kept_point() {
    let one_cell = Sampler::new(Domain::new([0.7, 0.7]), 1.0).keep([[-0.3, -0.3]]);

    let mut in_disk = 0;
    for seed in 0..40 {
        let faulty = with_planted_fault(&one_cell.clone().seed(seed));
        let &[x, y] = faulty.coordinates() else { panic!("one cell has one sample") };

        let is_in_disk = (x + 0.3).hypot(y + 0.3) < 1.0;
        assert_eq!(faulty.counts().rejections, u64::from(is_in_disk));
        in_disk += u64::from(is_in_disk);
    }
    assert!(in_disk > 0);
}
