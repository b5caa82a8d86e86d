//! Sampling on meshes, beside `bluenoise` in the plane. The arguments are files of meshes, and the first is the
//! yardstick for the others. Flat sheets then show how the time grows with the triangles.

mod common;

use std::path::Path;

use chockfull_benches::{entrant, hardware, is_benchmarking, race, timed};
use common::{Chockfull, MILLION, bluenoise, on_threads, plain_arguments};
use mps::{Domain, Mesh, Sampler};

/// The points of a maximal sample in a square whose side is the radius.
const DENSITY: f64 = 0.6966;

fn main() {
    if !is_benchmarking() {
        return;
    }
    println!("{}", hardware());

    let files = plain_arguments();
    if !files.is_empty() {
        let command = Chockfull::build();
        race_files(&command, &files, 1e5, 15);
        race_files(&command, &files, 1e6, 5);
    }
    time_sheets();
}

fn read(file: &str) -> Mesh {
    let given = formats::Mesh::read(Path::new(file)).expect("the file is a mesh");
    Mesh::new(&given.vertices, &given.triangles).expect("the mesh has area")
}

fn count(mesh: &Mesh, radius: f64, threads: usize) -> usize {
    let sampler = Sampler::new(Domain::mesh(mesh.clone()), radius);
    on_threads(threads, || sampler.sample()).expect("the job is valid").len()
}

/// The whole command reads the file and writes the points. The library is given the mesh.
fn race_files(command: &Chockfull, files: &[String], samples: f64, rounds: usize) {
    let side = MILLION * (samples / 1e6).sqrt();
    let mut entrants =
        vec![entrant(format!("bluenoise, {samples:e} samples"), || bluenoise(side).len())];

    for file in files {
        let mesh = read(file);
        let name = Path::new(file).file_name().unwrap_or_default().display();

        // Where surfaces are close together, the area alone would give too few samples.
        let first_guess = (DENSITY * mesh.area() / samples).sqrt();
        let radius = first_guess * (count(&mesh, first_guess, 2) as f64 / samples).sqrt();

        for threads in [1, 2] {
            let mesh = mesh.clone();
            entrants.push(entrant(format!("{name}, library, --threads {threads}"), move || {
                count(&mesh, radius, threads)
            }));
            entrants.push(entrant(format!("{name}, command, --threads {threads}"), move || {
                let options = ["--mesh", file, "--radius", &radius.to_string(), "--seed", "1"];
                command.sample_exactly(&options, threads, "p.npy")
            }));
        }
    }
    race(rounds, entrants);
}

/// A unit square that is cut into so many columns and rows, with two triangles in each part.
fn sheet([columns, rows]: [u32; 2]) -> (Vec<[f64; 3]>, Vec<[u32; 3]>) {
    let mut vertices = Vec::new();
    let mut triangles = Vec::new();

    for row in 0..=rows {
        for column in 0..=columns {
            let [u, v] = [f64::from(column) / f64::from(columns), f64::from(row) / f64::from(rows)];
            let own = vertices.len() as u32;
            vertices.push([0.8 * u - 0.36 * v, 0.6 * u + 0.48 * v, 0.8 * v]);

            if row > 0 && column > 0 {
                let below = own - columns - 1;
                triangles.extend([[below - 1, below, own], [below - 1, own, own - 1]]);
            }
        }
    }
    (vertices, triangles)
}

fn time_sheets() {
    println!(
        "\n| A sheet | Samples | Seconds to prepare | Seconds to sample, on one thread |\n| --- | --- | --- | --- |"
    );
    let cases = [
        ("2 triangles", [1, 1], 1e5),
        ("2 triangles", [1, 1], 1e6),
        ("2,000 slivers of 1,000 to 1", [1000, 1], 1e5),
        ("20,000 slivers of 10,000 to 1", [10_000, 1], 1e5),
        ("10⁵ triangles", [250, 200], 100.0),
        ("10⁶ triangles", [1000, 500], 100.0),
        ("10⁶ triangles", [1000, 500], 1e5),
        ("10⁶ triangles", [1000, 500], 1e6),
    ];

    for (name, parts, samples) in cases {
        let (vertices, triangles) = sheet(parts);
        let (mesh, preparing) =
            timed(|| Mesh::new(&vertices, &triangles).expect("the sheet has area"));
        let (count, sampling) = timed(|| count(&mesh, (DENSITY / samples).sqrt(), 1));
        println!("| {name} | {count} | {preparing:.3} | {sampling:.3} |");
    }
}
