//! Reading meshes in every format, and refusing those that are damaged.

use base64::Engine;
use chockfull_formats::Mesh;
use serde_json::{Value, json};

type Triangle = [[f64; 3]; 3];

const VERTICES: [[f64; 3]; 4] =
    [[0.0, 0.0, 0.0], [2.0, 0.0, 0.0], [2.0, 1.0, 0.5], [0.0, 1.0, 0.5]];
const SQUARE: [Triangle; 2] =
    [[VERTICES[0], VERTICES[1], VERTICES[2]], [VERTICES[0], VERTICES[2], VERTICES[3]]];
const LINES: &str = "0 0 0\n2 0 0\n2 1 0.5\n0 1 0.5\n";

fn triangles(mesh: &Mesh) -> Vec<Triangle> {
    mesh.triangles
        .iter()
        .map(|triangle| triangle.map(|index| mesh.vertices[index as usize]))
        .collect()
}

fn read(bytes: impl AsRef<[u8]>) -> Vec<Triangle> {
    triangles(&Mesh::parse(bytes.as_ref()).unwrap())
}

fn assert_refused(bytes: impl AsRef<[u8]>, cause: &str) {
    let message = Mesh::parse(bytes.as_ref()).unwrap_err().to_string();
    assert!(message.contains(cause), "{message}");
}

fn singles(numbers: &[f64]) -> Vec<u8> {
    numbers.iter().flat_map(|&x| (x as f32).to_le_bytes()).collect()
}

fn obj() -> String {
    "v 0 0 0\nv 2 0 0\nv 2 1 0.5\nv 0 1 0.5\nf 1 2 3 4\n".into()
}

fn off() -> String {
    format!("OFF\n4 1 0\n{LINES}4 0 1 2 3\n")
}

fn ply_header(format: &str, vertices: u64) -> String {
    let properties = "property float x\nproperty float y\nproperty float z";
    format!(
        "ply\nformat {format} 1.0\nelement vertex {vertices}\n{properties}\nelement face 1\nproperty list uchar uchar vertex_indices\nend_header\n"
    )
}

fn text_ply() -> String {
    ply_header("ascii", 4) + LINES + "4 0 1 2 3\n"
}

fn binary_ply() -> Vec<u8> {
    [
        ply_header("binary_little_endian", 4).into_bytes(),
        singles(VERTICES.as_flattened()),
        vec![4, 0, 1, 2, 3],
    ]
    .concat()
}

fn text_stl() -> String {
    let facet = |corners: Triangle| {
        let vertices = corners.map(|[x, y, z]| format!("vertex {x:e} {y:e} {z:e}\n")).concat();
        format!("facet normal nan 0 0\nouter loop\n{vertices}endloop\nendfacet\n")
    };
    format!("solid a vertex\n{}endsolid a vertex\n", SQUARE.map(facet).concat())
}

fn binary_stl() -> Vec<u8> {
    let record =
        |corners: Triangle| [vec![0; 12], singles(corners.as_flattened()), vec![0; 2]].concat();
    [
        format!("{:80}", "solid, though binary").into_bytes(),
        vec![2, 0, 0, 0],
        SQUARE.map(record).concat(),
    ]
    .concat()
}

fn gltf_buffer() -> Vec<u8> {
    [singles(VERTICES.as_flattened()), vec![0, 1, 2, 0, 2, 3, 0, 0]].concat()
}

fn gltf() -> Value {
    let uri = format!(
        "data:application/octet-stream;base64,{}",
        base64::engine::general_purpose::STANDARD.encode(gltf_buffer())
    );
    json!({
        "asset": {"version": "2.0"},
        "buffers": [{"byteLength": 56, "uri": uri}],
        "bufferViews": [{"buffer": 0, "byteLength": 48}, {"buffer": 0, "byteOffset": 48, "byteLength": 6}],
        "accessors": [
            {"bufferView": 0, "componentType": 5126, "count": 4, "type": "VEC3"},
            {"bufferView": 1, "componentType": 5121, "count": 6, "type": "SCALAR"},
        ],
        "meshes": [{"primitives": [{"attributes": {"POSITION": 0}, "indices": 1, "material": 7}]}],
        "images": [{"uri": "missing.png"}],
        "nodes": [{"mesh": 0}],
        "scenes": [{"nodes": [0]}],
    })
}

fn gltf_with(change: impl Fn(&mut Value)) -> String {
    let mut document = gltf();
    change(&mut document);
    document.to_string()
}

fn glb() -> Vec<u8> {
    let mut text =
        gltf_with(|document| document["buffers"] = json!([{"byteLength": 56}])).into_bytes();
    text.resize(text.len().next_multiple_of(4), b' ');

    let chunk =
        |kind: &[u8], data: &[u8]| [&(data.len() as u32).to_le_bytes(), kind, data].concat();
    let chunks = [chunk(b"JSON", &text), chunk(b"BIN\0", &gltf_buffer())].concat();
    [b"glTF", &2u32.to_le_bytes()[..], &(12 + chunks.len() as u32).to_le_bytes(), &chunks].concat()
}

fn texts() -> [String; 5] {
    [obj(), off(), text_ply(), text_stl(), gltf().to_string()]
}

#[test]
fn every_format_gives_the_same_triangles() {
    for bytes in [binary_ply(), binary_stl(), glb()] {
        assert_eq!(read(bytes), SQUARE);
    }
    for text in texts() {
        let wide =
            Vec::from_iter(format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes));
        for bytes in [
            text.replace('\n', "\r\n").into_bytes(),
            format!("\u{feff}{}", text.trim_end()).into_bytes(),
            wide,
        ] {
            assert_eq!(read(bytes), SQUARE, "{text}");
        }
    }
}

#[test]
fn the_habits_of_other_programs_change_nothing() {
    let obj = "mtllib gone.mtl\nv 0 0 0 1 0 0\nv 2,0 0 0\nf 1/9/9 2//1 3/1\nusemtl gone\nv 2 1 \\\n 0.5\nl 1 2\nv 0 1 .5 # last\ng b\nf -4 -2 -1\n";
    let off = format!(
        "# a remark\nCOFF4 2\n{}3 0 1 2 255 0 0\n\n3 0 2 3\n",
        LINES.replace('\n', " 9 9 9 9\n")
    );
    let strips = text_ply().replace("face", "tristrips").replace("4 0 1 2 3", "7 0 1 2 -1 0 2 3");
    let two_solids =
        text_stl().replacen("endfacet\n", "endfacet\nendsolid\nsolid\n", 1).to_uppercase();

    for text in [obj, &off, &strips, &two_solids] {
        assert_eq!(read(text), SQUARE, "{text}");
    }
}

#[test]
fn a_concave_face_is_tiled_from_every_corner_and_keeps_its_number_and_its_turn() {
    let comb = [
        [0, 0],
        [5, 0],
        [5, 3],
        [4, 3],
        [4, 1],
        [3, 1],
        [3, 3],
        [2, 3],
        [2, 1],
        [1, 1],
        [1, 3],
        [0, 3],
    ];
    let vertices = Vec::from(comb.map(|[u, v]| [f64::from(u), 1e9 - f64::from(v), f64::from(v)]));

    for first in 0..12 {
        for (turn, step) in [(1.0, 1), (-1.0, 11)] {
            let face = Vec::from_iter((0..12).map(|corner| (first + step * corner) % 12));
            let mesh = Mesh::from_faces(vertices.clone(), [vec![0, 1], face.clone()]).unwrap();

            let area = |[a, b, c]: Triangle| {
                turn * ((b[0] - a[0]) * (c[2] - a[2]) - (b[2] - a[2]) * (c[0] - a[0])) / 2.0
            };
            let areas = Vec::from_iter(triangles(&mesh).into_iter().map(area));
            assert!(
                areas.iter().all(|&area| area >= 0.0) && areas.iter().sum::<f64>() == 11.0,
                "{areas:?}"
            );

            for (triangle, source) in mesh.triangles.iter().zip(&mesh.sources) {
                assert_eq!(
                    (source.face, source.corners.map(|corner| face[corner as usize] as u32)),
                    (1, *triangle)
                );
            }
        }
    }
}

#[test]
fn nodes_place_their_meshes_in_order_and_a_mirror_keeps_the_outside() {
    let scene = gltf_with(|document| {
        document["nodes"] = json!([
            {"mesh": 0, "scale": [-1, 1, 1]},
            {"translation": [6378137.001, 0, 0], "children": [2, 0]},
            {"mesh": 0, "matrix": [0, 2, 0, 0, -2, 0, 0, 0, 0, 0, 2, 0, 0, 0, 7, 1]},
            {"mesh": 0, "rotation": [0.5, 0.5, 0.5, 0.5], "scale": [2, 1, 1]},
            {"mesh": 0},
        ]);
        document["scenes"] = json!([{"nodes": [4]}, {"nodes": [1, 3]}]);
        document["scene"] = json!(1);
    });

    let placed = |place: fn([f64; 3]) -> [f64; 3]| SQUARE.map(|corners| corners.map(place));
    let turned = placed(|[x, y, z]| [6378137.001 - 2.0 * y, 2.0 * x, 2.0 * z + 7.0]);
    let mirrored = placed(|[x, y, z]| [6378137.001 - x, y, z]).map(|[a, b, c]| [c, b, a]);
    assert_eq!(read(scene), [turned, mirrored, placed(|[x, y, z]| [z, 2.0 * x, y])].concat());
}

#[test]
fn copies_strips_fans_and_sparse_rows_are_read() {
    let primitive = |mode: u8| {
        gltf_with(|document| {
            document["meshes"][0]["primitives"][0] =
                json!({"attributes": {"POSITION": 0}, "mode": mode})
        })
    };
    let [a, b, c, d] = VERTICES;
    assert_eq!(read(primitive(5)), [[a, b, c], [b, d, c]]);
    assert_eq!(read(primitive(6)), [[b, c, a], [c, d, a]]);
    assert_refused(primitive(1), "no faces");

    let copies = gltf_with(|document| {
        document["nodes"][0]["extensions"] =
            json!({"EXT_mesh_gpu_instancing": {"attributes": {"TRANSLATION": 0}}})
    });
    assert_eq!(
        Vec::from_iter(read(copies).into_iter().step_by(2).map(|corners| corners[0])),
        VERTICES
    );

    let indices = json!({"bufferView": 1, "byteOffset": 5, "componentType": 5121});
    let sparse =
        json!({"count": 1, "indices": indices, "values": {"bufferView": 0, "byteOffset": 12}});
    assert_eq!(
        read(gltf_with(|document| document["accessors"][0]["sparse"] = sparse.clone()))[1],
        [a, c, b]
    );
}

#[test]
fn a_buffer_is_read_from_beside_the_file_and_from_nowhere_else() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::create_dir(folder.path().join("model")).unwrap();
    for name in ["model/the data.bin", "outside.bin"] {
        std::fs::write(folder.path().join(name), gltf_buffer()).unwrap();
    }

    let read_with = |uri: &str| {
        let path = folder.path().join("model/scene.gltf");
        std::fs::write(&path, gltf_with(|document| document["buffers"][0]["uri"] = json!(uri)))
            .unwrap();
        Mesh::read(&path).map_err(|error| error.to_string())
    };
    assert_eq!(triangles(&read_with("the%20data.bin").unwrap()), SQUARE);
    assert!(read_with("gone.bin").unwrap_err().contains("is missing"));
    for uri in ["../outside.bin", folder.path().join("outside.bin").to_str().unwrap()] {
        assert!(read_with(uri).unwrap_err().contains("not a file in this one's folder"));
    }
}

#[test]
fn a_file_that_is_cut_short_anywhere_is_refused() {
    let binaries = [binary_ply(), binary_stl(), glb()];
    let [obj, off, ply, stl, gltf] = texts().map(|text| text.trim_end().as_bytes().to_vec());

    // What is left of an OBJ may be a whole one, and the last name in an STL is free.
    let ends = [obj.len() - 2, stl.len() - " a vertex".len()];
    for bytes in binaries
        .iter()
        .chain([&off, &ply, &gltf])
        .map(Vec::as_slice)
        .chain([&obj[..ends[0]], &stl[..ends[1]]])
    {
        for length in 0..bytes.len() {
            assert!(
                Mesh::parse(&bytes[..length]).is_err(),
                "{}",
                String::from_utf8_lossy(&bytes[..length])
            );
        }
    }
}

#[test]
fn faults_are_refused_with_their_cause() {
    assert_refused(obj().replace("3 4\n", "3 5\n"), "line 5: the index 5 is out of range");
    assert_refused(obj().replace("f 1", "f 0"), "line 5: the index 0 is out of range");
    assert_refused(off().replace("2 3\n", "2 4\n"), "the index 4 is out of range");
    assert_refused(text_ply().replace("2 3\n", "2 -1\n"), "the index -1 is out of range");
    assert_refused(
        gltf_with(|document| document["accessors"][0]["count"] = json!(3)),
        "the index 3 is out of range",
    );
    assert_refused(
        gltf_with(|document| document["nodes"][0]["mesh"] = json!(1)),
        "there is no such mesh",
    );

    for text in [obj(), off(), text_ply()] {
        assert_refused(text.replace("2 1 0.5", "2 nan 0.5"), "not finite");
    }
    assert_refused(text_stl().replace("2e0", "1e999"), "not finite");

    assert_refused(off().replace("4 1 0", "4000000000000 1 0"), "cut short");
    assert_refused(ply_header("binary_little_endian", u64::MAX), "cut short");
    assert_refused(
        [&binary_stl()[..80], &[255; 4], &binary_stl()[84..]].concat(),
        "claims 4294967295 triangles",
    );
    assert_refused(
        gltf_with(|document| document["accessors"][1]["count"] = json!(u64::MAX)),
        "claims",
    );

    assert_refused(
        gltf_with(|document| document["nodes"][0]["children"] = json!([0])),
        "its own ancestor",
    );
    assert_refused(
        gltf_with(|document| {
            document["extensionsRequired"] = json!(["KHR_draco_mesh_compression"])
        }),
        "without compression",
    );
    assert_refused("v 0 0 0\nv 1 0 0\n", "no faces");
    assert_refused("Kaydara FBX Binary  \0", "this is FBX");
    assert_refused("x,y,z\n1,2,3\n", "not a mesh");
}

#[test]
fn a_ply_with_more_faces_than_it_claims_is_refused_but_padding_is_not() {
    assert_refused(text_ply() + "3 0 1 2\n", "more data");
    assert_refused([binary_ply(), vec![3, 0, 1, 2]].concat(), "more data");

    assert_eq!(read([binary_ply(), b"\r\n\0".to_vec()].concat()), SQUARE);
    for line_end in ["\r", "  \n"] {
        assert_eq!(read(text_ply().replace('\n', line_end)), SQUARE);
    }
}

#[test]
fn a_face_that_crosses_itself_and_a_last_index_that_may_be_cut_get_a_note() {
    let notes = |text: &str| Mesh::parse(text.as_bytes()).unwrap().notes.concat();

    assert!(notes("v 0 0 0\nv 1 1 0\nv 1 0 0\nv 0 1 0\nf 1 2 3 4\n").contains("face 0"));
    assert!(notes("v 0 0 0\nv 3 2 0\nv 3 0 0\nv 0 1 0\nf 1 2 3 4\n").contains("face 0"));
    assert_eq!(notes("v 0 0 0\nv 1 1 0\nv 2 0 0\nv 1 3 0\nf 1 2 3 4\n"), "");

    let twelve = obj().repeat(3);
    assert!(notes(&format!("{twelve}f 2 3 1")).contains("cut short"));
    assert_eq!(notes(&format!("{twelve}f 2 3 1\n")) + &notes(&format!("{twelve}f 2 3 12")), "");
}
