//! `sample` and `verify` on meshes.

mod common;

use common::Folder;

/// A floor that is concave, a triangle with no area, and a wall.
const ROOM: &str = "v 0 0 0\nv 8 0 0\nv 8 4 0\nv 4 4 0\nv 4 8 0\nv 0 8 0\nv 0 0 5\nf 3 4 5 6 1 2\nf 1 1 2\nf 1 6 7\n";

fn with_a_room() -> Folder {
    let folder = Folder::new();
    folder.write("room.obj", ROOM);
    folder
}

#[test]
fn the_columns_name_the_face_of_the_file_and_give_each_point_again() {
    let folder = with_a_room();
    let job = "sample --mesh room.obj --radius 0.5 --seed 1";
    let csv = folder.ok(&format!("{job} --with face,normal,barycentric,corners"));
    assert!(csv.starts_with("x,y,z,face,nx,ny,nz,b0,b1,b2,c0,c1,c2\n"));

    let floor = [
        [8.0, 4.0, 0.0],
        [4.0, 4.0, 0.0],
        [4.0, 8.0, 0.0],
        [0.0, 8.0, 0.0],
        [0.0; 3],
        [8.0, 0.0, 0.0],
    ];
    let wall = [[0.0; 3], [0.0, 8.0, 0.0], [0.0, 0.0, 5.0]];
    for line in csv.lines().skip(1) {
        let row: Vec<f64> = line.split(',').map(|x| x.parse().unwrap()).collect();
        let (face, labels) = if row[2] == 0.0 {
            (&floor[..], ",0,0.0,0.0,1.0,")
        } else {
            (&wall[..], ",2,1.0,0.0,0.0,")
        };
        assert!(line.contains(labels) && row[0].min(row[1]) <= 4.0, "{line}");

        for axis in 0..3 {
            let again: f64 = (0..3).map(|i| row[7 + i] * face[row[10 + i] as usize][axis]).sum();
            assert!((again - row[axis]).abs() < 1e-14, "{line}");
        }
    }

    assert!(folder.run(&format!("{job} --with barycentric")).2.contains("the column corners"));
    folder.ok(&format!("{job} --with normal,face -o p.ply"));
    assert!(
        String::from_utf8_lossy(&folder.read("p.ply"))
            .contains("double ny\nproperty double nz\nproperty int face\n")
    );
    folder.ok("verify p.ply --mesh room.obj --radius 0.5");
}

#[test]
fn verify_names_the_pair_the_hole_and_the_point_off_the_surface() {
    let folder = with_a_room();
    folder.write("p.csv", "x,y,z\n0,0.1,0\n0,0.4,0\n0,8,0\n6,6,0\n");

    let (status, printed, _) = folder.run("verify p.csv --mesh room.obj --radius 1 --json");
    let found: serde_json::Value = serde_json::from_str(&printed).unwrap();
    let number = |key: &str| found[key].as_f64().unwrap();
    assert_eq!((status, number("outside"), number("furthest_outside")), (1, 1.0, 2.0));

    // The corner at (8, 0, 0) is the furthest from them all.
    assert!(
        (number("min_distance") - 0.3).abs() < 1e-15
            && (number("covering_radius") - 40f64.sqrt()).abs() < 1e-10
    );
}

#[test]
fn a_count_and_kept_points_fill_the_surface() {
    let folder = with_a_room();
    let (_, _, told) = folder.run("sample --mesh room.obj --count 300 --seed 2 -o coarse.npy");
    let radius = told.lines().find(|line| line.starts_with("radius ")).unwrap();
    assert_eq!(
        folder.json(&format!("verify coarse.npy --mesh room.obj --{radius} --json"))["count"],
        300
    );

    folder.ok("sample --mesh room.obj --radius 0.2 --keep coarse.npy --seed 3 -o fine.npy");
    folder.ok("verify fine.npy --mesh room.obj --radius 0.2 --keep coarse.npy");
}

#[cfg(feature = "pictures")]
#[test]
fn a_picture_leaves_out_the_points_that_are_hidden() {
    let folder = Folder::new();
    let corners =
        (0..8).map(|corner| format!("v {} {} {}\n", corner & 1, corner >> 1 & 1, corner >> 2));
    let faces = "f 1 3 4 2\nf 5 6 8 7\nf 1 2 6 5\nf 3 7 8 4\nf 1 5 7 3\nf 2 4 8 6\n";
    folder.write("cube.obj", String::from_iter(corners) + faces);

    // The eye sees the three faces at which a coordinate is 1.
    let job = "sample --mesh cube.obj --radius 0.05 --seed 1";
    let in_sight =
        folder.ok(job).lines().filter(|line| line.split(',').any(|x| x == "1.0")).count();
    let drawn = folder.ok(&format!("{job} --format svg")).matches("<circle").count();
    assert!(in_sight > 800 && drawn.abs_diff(in_sight) < 15, "{drawn} of {in_sight}");

    folder.ok(&format!("{job} -o view.png"));
    assert!(folder.read("view.png").starts_with(b"\x89PNG"));
}

#[test]
fn bad_meshes_and_options_are_refused_with_the_cause() {
    let folder = with_a_room();
    folder.write("line.obj", "v 0 0 0\nv 1 1 1\nv 2 2 2\nf 1 2 3\n");
    folder.write("p.csv", "x,y,z\n1,1,0\n");

    let refusals = [
        ("--mesh line.obj --radius 1", "line.obj: the mesh has no area"),
        ("--mesh p.csv --radius 1", "p.csv: this is not a mesh"),
        ("--mesh room.obj --radius 0", "the radius is 0"),
        ("--mesh room.obj --radius 1 --size 9,9,9", "--mesh or --size"),
        ("--mesh room.obj --radius 1 --periodic", "--mesh or --periodic"),
    ];
    for (options, cause) in refusals {
        folder.refused(&format!("sample {options}"), cause);
        folder.refused(&format!("verify p.csv {options}"), cause);
    }
    folder.refused("sample --size 9,9 --radius 1 --with normal", "the column normal needs --mesh");
    folder.refused("sample --mesh room.obj --radius 1e-5", "this would make about 4.");
    folder.refused("sample --mesh room.obj --radius 1 --format ply -o room.obj", "input");
}

#[cfg(feature = "pictures")]
#[test]
fn a_far_triangle_with_no_area_does_not_change_the_picture() {
    let folder = with_a_room();
    folder.write("stray.obj", format!("{ROOM}v 900 900 900\nf 8 8 1\n"));

    let size_of_picture = |name: &str| {
        folder.ok(&format!("sample --mesh {name}.obj --radius 0.5 --seed 1 -o view.svg"));
        folder.read("view.svg").split(|&byte| byte == b'\n').next().unwrap().to_vec()
    };
    assert_eq!(size_of_picture("stray"), size_of_picture("room"));
}
