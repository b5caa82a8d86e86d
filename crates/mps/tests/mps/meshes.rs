//! On any soup of triangles the points are separated and maximal, and depend on the job alone.

use std::f64::consts::{PI, TAU};

use analysis::{Verdict, verify_on_mesh};
use chockfull_mps::{Algorithm, Column, Domain, Error, Mesh, RadiusMap, Sampler, Samples};

use crate::reproducible::{fingerprint, sorted};

pub(crate) type Triangle = [[f64; 3]; 3];

pub(crate) fn domain(triangles: &[Triangle]) -> Domain {
    let indices = Vec::from_iter((0..triangles.len()).map(|i| [3 * i, 3 * i + 1, 3 * i + 2]));
    Domain::mesh(Mesh::new(triangles.as_flattened(), &indices).unwrap())
}

/// Two triangles for each part of the unit square, as a function places them.
pub(crate) fn patch(
    [columns, rows]: [u32; 2],
    place: impl Fn(f64, f64) -> [f64; 3],
) -> Vec<Triangle> {
    let mut triangles = Vec::new();
    for part in 0..columns * rows {
        let corner = |[u, v]: [u32; 2]| {
            place(
                f64::from(part % columns + u) / f64::from(columns),
                f64::from(part / columns + v) / f64::from(rows),
            )
        };
        triangles
            .extend([[[0, 0], [1, 0], [1, 1]].map(corner), [[0, 0], [1, 1], [0, 1]].map(corner)]);
    }
    triangles
}

/// It is cut along its meridians and parallels, so its triangles are tiny slivers at the poles.
pub(crate) fn sphere(radius: f64, parts: [u32; 2]) -> Vec<Triangle> {
    patch(parts, |u, v| {
        let ring = radius * libm::sin(PI * v);
        [ring * libm::cos(TAU * u), ring * libm::sin(TAU * u), -radius * libm::cos(PI * v)]
    })
}

fn judge(points: &[f64], triangles: &[Triangle], radius: f64) -> Verdict {
    verify_on_mesh(points, triangles, radius).unwrap().verdict
}

fn assert_exact(name: &str, triangles: &[Triangle], radius: f64) -> Samples {
    let samples = Sampler::new(domain(triangles), radius).sample().unwrap();
    let verdict = judge(samples.coordinates(), triangles, radius);
    assert!(
        verdict.passes(),
        "{name}: {:?} {:?} {:?}",
        verdict.closest,
        verdict.hole,
        verdict.outside
    );
    samples
}

#[test]
fn every_kind_of_soup_is_filled_exactly() {
    let ball = sphere(9.0, [24, 12]);
    let book = Vec::from_iter((0..9).map(|page| {
        [
            [0.0; 3],
            [0.0, 0.0, 20.0],
            [libm::cos(page.into()) * 9.0, libm::sin(page.into()) * 9.0, 5.0],
        ]
    }));
    let with_no_area = [[[50.0; 3]; 3], [[0.0; 3], [60.0; 3], [30.0; 3]]];
    let moved = |by: f64, times: f64| {
        Vec::from_iter(ball.iter().map(|corners| corners.map(|at| at.map(|x| x * times + by))))
    };

    assert_exact("closed", &ball, 1.0);
    assert_exact("not a manifold", &book, 1.0);
    assert_exact("doubled", &ball.repeat(3), 1.0);
    assert_exact("crossing", &[moved(0.0, 1.0), moved(0.3, 1.0), book].concat(), 1.0);
    assert_exact("with no area", &[&ball[..], &with_no_area].concat(), 1.0);
    assert_exact("far away", &moved(1e11, 1.0), 1.0);
    assert_exact("tiny", &moved(0.0, 1e-200), 1e-200);
    assert_exact("vast", &moved(0.0, 1e140), 1e140);
    assert_exact("one triangle", &[[[0.0; 3], [200.0, 50.0, 10.0], [30.0, 150.0, -70.0]]], 1.0);
    assert_exact("slivers", &patch([1, 1000], |u, v| [60.0 * u, 6.0 * v, 10.0 * u + v]), 1.0);
    assert_eq!(assert_exact("under one ball", &ball, 1e300).len(), 1);
}

#[test]
fn a_lone_sliver_or_speck_gets_its_points_at_little_cost() {
    let needle = [[0.0; 3], [300.0, 400.0, 0.0], [300.0, 400.0, 1e-11]];
    let cap = [[0.0; 3], [300.0, 400.0, 0.0], [120.0, 160.0, 1e-11]];
    for sliver in [needle, cap] {
        let samples = assert_exact("sliver", &[sliver], 1.0);
        assert!(samples.counts().darts < 50 * samples.len() as u64, "{}", samples.counts());
    }

    let specks = [
        [[0.0; 3], [1e-30, 0.0, 0.0], [0.0, 1e-30, 0.0]],
        [[5.0, 0.0, 0.0], [5.0, 1e-9, 0.0], [5.0, 0.0, 1e-9]],
    ];
    assert_eq!(assert_exact("specks", &specks, 1.0).len(), 2);
}

#[test]
fn tiny_triangles_under_a_large_radius_get_few_darts() {
    let samples = assert_exact("fine", &sphere(1.0, [300, 150]), 0.5);
    assert!(samples.counts().darts < 1000, "{}", samples.counts());
}

#[test]
fn the_judge_finds_a_missing_point_a_close_pair_and_a_point_off_the_surface() {
    let ball = sphere(5.0, [16, 8]);
    let mut points = Sampler::new(domain(&ball), 1.0)
        .in_arrival_order(true)
        .sample()
        .unwrap()
        .into_coordinates();

    let without_last = judge(&points[..points.len() - 3], &ball, 1.0);
    assert!(without_last.is_separated() && !without_last.is_maximal());
    assert!(!judge(&points, &ball, 1.01).is_separated());

    points[3 * 7] *= 1.0 + 1e-9;
    assert_eq!(judge(&points, &ball, 1.0).outside, [7]);
}

#[test]
fn the_columns_give_each_point_again_and_a_kept_one_its_nearest_place() {
    let caps = patch([3, 30], |u, v| [20.0 * u + 99.0 * v, 5.0 * v, 3.0 * u]);
    let triangles = [sphere(4.0, [7, 5]), caps].concat();
    let all = [Column::Face, Column::Normal, Column::Barycentric, Column::Radius];

    let kept = [[0.0, 0.0, -9.0], [10.0 + 49.5 + 0.15, 2.5 - 2.97, 1.5 - 1.0]];
    let sampler = all.into_iter().fold(Sampler::new(domain(&triangles), 0.7), Sampler::with);
    let samples = sampler.keep_in_space(kept).sample().unwrap();
    let [faces, normals, weights, radii] = all.map(|column| samples.column(column).unwrap());
    assert_eq!(radii, vec![0.7; samples.len()]);

    for (number, point) in samples.iter().enumerate() {
        let [a, b, c] = triangles[faces[number] as usize];
        let [u, v, w] = weights.as_chunks().0[number];
        let normal: [f64; 3] = normals.as_chunks().0[number];
        assert!(u.min(v).min(w) >= 0.0 && (u + v + w - 1.0).abs() < 1e-15);

        let expected = [&[0.0, 0.0, -4.0], &[59.5, 2.5, 1.5]]
            .get(number)
            .map_or(point, |nearest| &nearest[..]);
        let cross = |i: usize| {
            (b[(i + 1) % 3] - a[(i + 1) % 3]) * (c[(i + 2) % 3] - a[(i + 2) % 3])
                - (b[(i + 2) % 3] - a[(i + 2) % 3]) * (c[(i + 1) % 3] - a[(i + 1) % 3])
        };
        let twice_area = cross(0).hypot(cross(1)).hypot(cross(2));
        for i in 0..3 {
            assert!((u * a[i] + v * b[i] + w * c[i] - expected[i]).abs() < 1e-12, "{number}");
            assert!((normal[i] * twice_area - cross(i)).abs() < 1e-12, "{number}");
        }
    }
}

#[test]
fn threads_and_windows_change_nothing() {
    let job = Sampler::new(domain(&sphere(70.0, [30, 20])), 1.0).with(Column::Face);
    let on_threads = |threads: usize| {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        pool.install(|| job.sample().unwrap())
    };
    let whole = on_threads(1);
    assert!(whole == on_threads(3) && job.tiles().unwrap().count() > 2);
    assert!((job.estimate().unwrap() / whole.len() as f64 - 1.0).abs() < 0.02);

    let between = |[from, to]: [f64; 2]| {
        job.clone().window_in_space([-99.0, from, -99.0], [99.0, to, 99.0]).sample().unwrap()
    };
    assert!(
        sorted([[-99.0, 12.3], [12.3, 15.0], [15.0, 80.0], [80.0, 90.0]].map(between))
            == sorted([whole])
    );
}

#[test]
fn a_count_fills_the_surface_and_every_prefix_by_arrival_is_an_earlier_sample() {
    let ball = sphere(1.0, [20, 10]);
    for count in [1, 2, 50, 3000] {
        let samples = Sampler::filling(domain(&ball), count).times(true).sample().unwrap();
        assert!(samples.len() as u64 == count && samples.times().unwrap().is_sorted());
        assert!(judge(samples.coordinates(), &ball, *samples.radius()).passes(), "{count}");

        let first = Sampler::new(domain(&ball), *samples.radius())
            .count(count.div_ceil(2))
            .sample()
            .unwrap();
        assert!(samples.coordinates().starts_with(first.coordinates()));
    }
}

/// Changing one of these changes users' points, and needs a line in the changelog.
#[test]
fn golden_points() {
    let slivers = patch([2, 200], |u, v| [60.0 * u + 90.0 * v, 6.0 * v, 10.0 * u]);
    let jobs = [
        Sampler::new(domain(&sphere(50.0, [40, 20])), 1.0).times(true),
        Sampler::new(domain(&slivers), 0.8).keep_in_space([[9.0, 0.1, 1.0]]),
        Sampler::filling(domain(&sphere(1.0, [100, 50])), 300),
    ];
    let pinned =
        [(21700, 11137909797781852371), (1145, 16874705551504089270), (300, 16252107193273503275)];
    assert_eq!(jobs.map(fingerprint), pinned);
}

#[test]
fn bad_meshes_and_jobs_are_refused_with_the_cause() {
    let vertices = [[0.0; 3], [1.0, 0.0, 0.0], [0.0, 1.0, 0.0], [0.0, f64::INFINITY, 0.0]];
    let refusal = |triangles: &[[i32; 3]]| Mesh::new(&vertices, triangles).unwrap_err();

    assert_eq!(refusal(&[[0, 1, 2], [0, 1, 4]]), Error::MeshIndex { triangle: 1, vertices: 4 });
    assert_eq!(refusal(&[[0, -1, 2]]), Error::MeshIndex { triangle: 0, vertices: 4 });
    assert_eq!(refusal(&[[0, 1, 3]]), Error::MeshVertex { vertex: 3, coordinate: f64::INFINITY });
    assert_eq!([refusal(&[]), refusal(&[[0, 1, 1]])], [Error::EmptyMesh, Error::EmptyMesh]);

    let mesh = Domain::mesh(Mesh::new(&vertices, &[[0, 1, 2]]).unwrap());
    let refusal = |job: Sampler| job.progress(|_| panic!("it ran")).sample().unwrap_err();
    let job = |radius: f64| Sampler::new(mesh.clone(), radius);

    let Error::TooManyPoints { estimate, .. } = refusal(job(1e-6)) else { panic!("it is allowed") };
    assert!((3.4e11..3.6e11).contains(&estimate), "{estimate}");
    assert!(matches!(refusal(job(1e-14)), Error::Unresolved { .. }));
    assert!(matches!(refusal(job(1.0).algorithm(Algorithm::Simple)), Error::Unsupported { .. }));

    let map = RadiusMap::new([1, 1, 1], [1.0]).unwrap();
    let in_a_box = Sampler::new(Domain::new([9.0; 3]), 1.0).with(Column::Normal);
    for job in [job(1.0).radius_map(map), Sampler::new(mesh.clone().periodic(true), 1.0), in_a_box]
    {
        assert!(matches!(refusal(job), Error::Conflict(_)));
    }
}

#[test]
fn the_memory_of_every_layer_is_counted() {
    let triangle = [[0.0, 0.0, 0.0], [50.0, 0.0, 0.0], [0.0, 50.0, 0.0]];
    let run = |copies: usize| {
        Sampler::new(domain(&vec![triangle; copies]), 1.0).max_memory(100_000_000).sample()
    };
    assert!(run(3).is_ok());
    assert!(run(3000).unwrap_err().to_string().contains("memory"));
}

#[test]
fn a_mesh_of_subnormal_size_has_no_area_for_the_sampler_or_the_judge() {
    let corners = [[0.0; 3], [5e-324, 0.0, 0.0], [0.0, 1e-320, 0.0]];
    assert!(matches!(Mesh::new(&corners, &[[0, 1, 2]]), Err(Error::EmptyMesh)));
    assert!(verify_on_mesh(&[], &[corners], 1.0).is_err());
}
