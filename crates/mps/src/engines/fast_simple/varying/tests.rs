//! The fast code against the definition, bit for bit.

use std::array::from_fn;
use std::sync::Arc;

use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

use super::super::adaptive::oracle;
use super::adaptive;
use super::lookup::Lookup;
use crate::aabb::Aabb;
use crate::spec::checked::Spec;
use crate::{Column, ConflictRule, Domain, RadiusMap, Sampler, Shape};

/// Radii from 1 to `ratio`, evenly spread in their logarithm.
fn noise(shape: &[usize], ratio: f64, random: &mut ChaCha8Rng) -> Vec<f64> {
    (0..shape.iter().product()).map(|_| ratio.powf(random.random())).collect()
}

fn maps<const D: usize>(ratio: f64) -> Vec<RadiusMap> {
    let mut random = ChaCha8Rng::seed_from_u64(1);
    let by_position = |side: usize, radius: &dyn Fn(usize, usize) -> f64| {
        let nodes = side.pow(D as u32);
        RadiusMap::new([side; D], Vec::from_iter((0..nodes).map(|node| radius(node, nodes))))
            .unwrap()
    };

    let mut cells = noise(&[5; D], ratio.min(3.0), &mut random);
    for radius in cells.iter_mut().step_by(3) {
        *radius = f64::INFINITY;
    }

    vec![
        by_position(2, &|node, nodes| if 2 * node < nodes { 1.0 } else { ratio.min(4.0) }),
        by_position(40, &|node, nodes| if 2 * node < nodes { 1.0 } else { ratio }),
        by_position(21, &|node, nodes| if node == nodes / 2 { ratio } else { 1.0 }),
        by_position(21, &|node, nodes| if node == nodes / 2 { 0.05 } else { 2.0 }),
        RadiusMap::new([7; D], noise(&[7; D], ratio.min(5.0), &mut random)).unwrap(),
        RadiusMap::of_cells([5; D], cells).unwrap(),
    ]
}

fn check<const D: usize>(sampler: Sampler) {
    let spec = Arc::new(Spec::check(&sampler.times(true).with(Column::Radius).request).unwrap());
    oracle::assert_matches(|tuning| adaptive::<D>(&spec, spec.map.as_ref().unwrap(), tuning));
}

#[test]
fn boxes_and_tori_give_the_points_of_the_definition() {
    for (seed, &rule) in (0..).zip(ConflictRule::ALL) {
        let job = |domain: Domain, map| Sampler::varying(domain, map).conflict(rule).seed(seed);

        for map in maps::<2>(1000.0) {
            check::<2>(job(Domain::new([45.0, 29.0]).origin([-7.0, 1e6]), map));
        }
        for map in maps::<2>(8.0) {
            check::<2>(job(Domain::new([16.0, 41.0]).periodic(true), map));
        }
    }
}

#[test]
fn so_do_they_in_space() {
    for (seed, &rule) in (0..).zip(ConflictRule::ALL) {
        let job = |domain: Domain, map| Sampler::varying(domain, map).conflict(rule).seed(seed);
        let picked = |ratio: f64| maps::<3>(ratio).into_iter().skip(seed as usize % 2).step_by(2);

        for map in picked(1000.0) {
            check::<3>(job(Domain::new([11.0, 4.0, 5.0]), map));
        }
        for map in picked(2.0) {
            check::<3>(job(Domain::new([4.0, 5.0, 4.5]).periodic(true), map));
        }
    }
}

#[test]
fn so_do_thin_boxes_shapes_and_kept_points() {
    let star = Vec::from_iter((0..300).map(|corner| {
        let (sine, cosine) = (f64::from(corner) / 300.0 * std::f64::consts::TAU).sin_cos();
        let length = 15.0 + 4.0 * (f64::from(corner) * 0.23).sin();
        [length * cosine, length * sine]
    }));
    let triangle = vec![[0.0, 0.0], [300.0, 10.0], [290.0, 17.0]];
    let sliver = vec![[0.0, 0.0], [40.0, 30.0], [40.0, 30.0 + 1e-7]];
    let kept = [[3.0, 1.0], [3.0, 1.0], [3.1, 1.2], [-0.5, 4.0], [1e300, 0.0], [25.0, 19.5]];

    for (seed, map) in (0..).zip(maps::<2>(6.0)) {
        let rule = ConflictRule::ALL[seed as usize % 5];
        let job = |domain| Sampler::varying(domain, map.clone()).conflict(rule).seed(seed);

        for ring in [&star, &triangle, &sliver] {
            check::<2>(job(Domain::shape(Shape::new([[ring]]).unwrap())).keep(kept));
        }
        check::<2>(job(Domain::new([300.0, 1e-3])));
        check::<2>(job(Domain::new([20.0, 18.0]).periodic(true)).keep(kept));
    }
}

#[test]
fn the_bounds_over_a_box_hold_and_close_in() {
    fn check_bounds<const D: usize>(shape: [usize; D], size: [f64; D]) {
        let mut random = ChaCha8Rng::seed_from_u64(2);
        let radii = noise(&shape, 1000.0, &mut random);

        for map in [RadiusMap::new(shape, &radii[..]), RadiusMap::of_cells(shape, &radii[..])] {
            let lookup = Lookup::new(&map.unwrap(), 0.3, [0.0; D], size);

            for _ in 0..3000 {
                let low: [f64; D] = from_fn(|i| random.random::<f64>() * size[i]);
                let high = from_fn(|i| low[i] + size[i] * 1e-4f64.powf(random.random()));
                let radii = lookup.over(&Aabb { low, high });

                for _ in 0..20 {
                    let share = |x: f64| (1.4 * x - 0.2).clamp(0.0, 1.0);
                    let place = from_fn(|i| low[i] + share(random.random()) * (high[i] - low[i]));
                    assert!((radii.least..=radii.largest).contains(&lookup.at(&place)));
                }

                let radii = lookup.over(&Aabb::at(low));
                assert!(radii.largest < radii.least * (1.0 + 1e-14));
            }
        }
    }

    check_bounds([37, 50], [1.0, 1.0]);
    check_bounds([2, 300], [5.0, 1.0]);
    check_bounds([64, 1], [1.0, 900.0]);
    check_bounds([9, 33, 4], [3.0, 1.0, 0.01]);
}
