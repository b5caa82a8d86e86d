//! Whole runs on degenerate soups of triangles, judged by `analysis`.

use analysis::verify_on_mesh;
use mps::{Column, Domain, Error, Mesh, Sampler, Samples};

use crate::choices::Choices;

type Place = [f64; 3];

pub fn soups(data: &[u8]) {
    let choices = &mut Choices::new(data);
    let radius = choices.pick(&[1.0, 0.1, 3.7, 1e-100, 7e100]);
    let origin = choices.pick(&[0.0, 0.0, -3.0, 1e6, -1e11]);

    let vertices = vertices(choices);
    let vertices: Vec<Place> =
        vertices.iter().map(|vertex| vertex.map(|x| (x + origin) * radius)).collect();
    let indices: Vec<[usize; 3]> =
        (0..=choices.below(12)).map(|_| [(); 3].map(|()| choices.below(vertices.len()))).collect();
    let triangles: Vec<[Place; 3]> =
        indices.iter().map(|triangle| triangle.map(|index| vertices[index])).collect();

    let mesh = match Mesh::new(&vertices, &indices) {
        Ok(mesh) => mesh,
        Err(Error::EmptyMesh) => {
            return assert!(verify_on_mesh(&[], &triangles, radius).is_err(), "{triangles:?}");
        }
        Err(error) => panic!("{error}: {triangles:?}"),
    };

    let mut kept = Vec::new();
    for _ in 0..choices.pick(&[0, 0, 1, 5]) {
        let mut point = choices.pick(&vertices);
        point[choices.below(3)] += choices.pick(&[0.0, 0.5, 1.0]) * radius;
        kept.push(point);
    }

    let sampler =
        Sampler::new(Domain::mesh(mesh), radius).keep_in_space(&kept).seed(choices.bits());
    let samples = sampler.clone().with(Column::Face).with(Column::Barycentric).sample().unwrap();

    let verdict = verify_on_mesh(samples.coordinates(), &triangles, radius).unwrap().verdict;
    let verdict = verdict.with_kept(|point| point < kept.len());
    assert!(verdict.passes(), "{verdict:?} of {sampler:?} on {triangles:?}");
    check_columns(&samples, &triangles, kept.len(), 2.0 * verdict.tolerance);
}

/// In radii. Many are on a line or a plane with others, or all but so.
fn vertices(choices: &mut Choices<'_>) -> Vec<Place> {
    let mut vertices = vec![[0.0; 3], [5.0, 0.0, 0.0], [0.0, 4.0, 0.0]];

    for _ in 0..choices.below(12) {
        let [from, to] = [(); 2].map(|()| choices.pick(&vertices));
        let share = choices.fraction();
        let mut vertex = [0, 1, 2].map(|i| from[i] + share * (to[i] - from[i]));

        let axis = choices.below(3);
        vertex[axis] = match choices.below(3) {
            0 => 12.0 * choices.fraction(),
            _ => choices.disturb(vertex[axis]),
        };
        vertices.push(vertex);
    }
    vertices
}

/// Each new point is where its face and its weights say.
fn check_columns(samples: &Samples, triangles: &[[Place; 3]], kept: usize, tolerance: f64) {
    let faces = samples.column(Column::Face).unwrap();
    let (weights, _) = samples.column(Column::Barycentric).unwrap().as_chunks::<3>();
    assert!(
        weights.len() == samples.len()
            && weights.as_flattened().iter().all(|weight| (0.0..=1.0).contains(weight))
    );

    for (number, point) in samples.iter().enumerate().skip(kept) {
        let corners = triangles[faces[number] as usize];
        for axis in 0..3 {
            let coordinate: f64 =
                (0..3).map(|corner| weights[number][corner] * corners[corner][axis]).sum();
            assert!((coordinate - point[axis]).abs() <= tolerance, "point {number} on {corners:?}");
        }
    }
}
