//! The fast code against the definition, bit for bit.

use std::sync::Arc;

use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

use super::super::adaptive::oracle;
use super::adaptive;
use crate::spec::checked::Spec;
use crate::{Column, Domain, Mesh, Sampler};

fn check(triangles: &[[[f64; 3]; 3]], job: impl Fn(Domain) -> Sampler) {
    let indices = Vec::from_iter((0..triangles.len()).map(|i| [3 * i, 3 * i + 1, 3 * i + 2]));
    let mesh = Mesh::new(triangles.as_flattened(), &indices).unwrap();

    let sampler =
        job(Domain::mesh(mesh.clone())).times(true).with(Column::Face).with(Column::Barycentric);
    let spec = Arc::new(Spec::check(&sampler.request).unwrap());
    oracle::assert_matches(|tuning| adaptive(&spec, &mesh, tuning));
}

/// Triangles of one size in a box, each squashed towards a line by up to `thinnest`.
fn soup(count: usize, size: f64, sides: [f64; 3], thinnest: f64) -> Vec<[[f64; 3]; 3]> {
    let mut random = ChaCha8Rng::seed_from_u64(1);
    let mut triangle = |_| {
        let [start, along, across]: [[f64; 3]; 3] = random.random();
        let share = random.random_range(-0.2..1.2f64).clamp(0.0, 1.0);
        let width = thinnest.powf(random.random());

        let at = |u: f64, v: f64| {
            [0, 1, 2].map(|i| {
                start[i] * sides[i] + size * (u * (along[i] - 0.5) + v * (across[i] - 0.5))
            })
        };
        [at(0.0, 0.0), at(1.0, 0.0), at(share, width)]
    };
    (0..count).map(&mut triangle).collect()
}

#[test]
fn large_tiny_and_thin_triangles_give_the_points_of_the_definition() {
    let job = |domain| Sampler::new(domain, 1.0);
    check(&soup(1, 150.0, [1.0; 3], 1.0), job);
    check(&soup(30, 15.0, [40.0, 5.0, 5.0], 1.0), job);
    check(&soup(3000, 0.1, [40.0, 9.0, 1.0], 1.0), job);
    check(&soup(40, 30.0, [40.0, 9.0, 9.0], 1e-9), job);
}

#[test]
fn so_do_doubled_triangles_far_from_the_origin_round_kept_points() {
    let far = |corner: [f64; 3]| corner.map(|x| x + 1e9);
    let triangles = Vec::from_iter(
        soup(8, 30.0, [30.0, 5.0, 5.0], 0.01).iter().map(|corners| corners.map(far)),
    );
    let kept = [triangles[0][0], triangles[0][0], far([3.0, 2.0, 1.0]), [0.0; 3]];
    check(&triangles.repeat(2), |domain| Sampler::new(domain, 1.0).keep_in_space(kept).seed(5));
}
