//! glTF and GLB: the triangles of a scene, each where its node puts it.

use std::path::Path;

use gltf::Glb;
use gltf::json::mesh::{Mode, Primitive, Semantic};
use gltf::json::validation::Checked;
use gltf::json::{Index, Root};
use serde_json::Value;

use super::accessor::{Buffers, item};
use super::transform::Transform;
use super::triangles::{Faces, Mesh};
use crate::error::ReadError;
use crate::memory;

pub(super) const MAGIC: &[u8] = b"glTF";

/// The parts of a document that the crate reads for us. A fault in any other, such as a material, does not matter.
const GEOMETRY: [&str; 6] = ["asset", "accessors", "buffers", "bufferViews", "meshes", "scenes"];

const COMPRESSIONS: [&str; 3] =
    ["KHR_draco_mesh_compression", "EXT_meshopt_compression", "KHR_meshopt_compression"];

/// About the memory that a vertex or a corner of a triangle takes until the mesh is made.
const BYTES_PER_ITEM: u64 = 40;

/// Instances may unfold a small file into no more vertices and corners than this.
const MOST_ITEMS: u64 = 300_000_000;

pub(super) fn read_binary(bytes: &[u8], folder: Option<&Path>) -> Result<Mesh, ReadError> {
    let claimed = bytes
        .get(8..)
        .and_then(|rest| rest.first_chunk())
        .map(|length| u32::from_le_bytes(*length) as usize);
    let Some(whole) = claimed.filter(|&length| length >= 12).and_then(|length| bytes.get(..length))
    else {
        let claimed = claimed
            .map_or(String::new(), |length| format!(" of the {length} that its header claims"));
        return Err(ReadError::new(format!(
            "the file is cut short: it has {} bytes{claimed}",
            bytes.len()
        )));
    };

    let glb = Glb::from_slice(whole).map_err(|error| {
        ReadError::new(format!("the GLB is damaged, or is not of version 2: {error}"))
    })?;
    let text = String::from_utf8_lossy(&glb.json);
    read_text(text.trim_end_matches('\0'), glb.bin.as_deref(), folder)
}

pub(super) fn read_text(
    text: &str,
    attached: Option<&[u8]>,
    folder: Option<&Path>,
) -> Result<Mesh, ReadError> {
    let mut document: Value = serde_json::from_str(text).map_err(|error| {
        let fault = if error.is_eof() { "the file is cut short" } else { "the JSON is damaged" };
        ReadError::new(format!("{fault}: {error}"))
    })?;
    check_kind(&document)?;

    let geometry =
        GEOMETRY.iter().filter_map(|&key| Some((key.to_owned(), document.get_mut(key)?.take())));
    let root: Root = serde_json::from_value(Value::Object(geometry.collect()))
        .map_err(|error| ReadError::new(format!("the glTF is damaged: {error}")))?;

    let buffers = Buffers::new(&root, attached, folder);
    let instances = instances(&document, &root, &buffers)?;
    check_size(&root, &instances)?;

    let mut vertices = Vec::new();
    let mut faces = Faces::default();
    for Instance { mesh, transform } in &instances {
        for primitive in &item(&root, "mesh", *mesh)?.primitives {
            add_primitive(primitive, transform, &buffers, &mut vertices, &mut faces)
                .map_err(|error| error.within(format!("mesh {}", mesh.value())))?;
        }
    }
    Mesh::of(vertices, &faces)
}

fn check_kind(document: &Value) -> Result<(), ReadError> {
    if !document["asset"]["version"].as_str().is_some_and(|version| version.starts_with('2')) {
        return Err(ReadError::new("this JSON is not glTF of version 2"));
    }

    let mut required =
        document["extensionsRequired"].as_array().into_iter().flatten().filter_map(Value::as_str);
    match required.find(|name| COMPRESSIONS.contains(name)) {
        Some(name) => Err(ReadError::new(format!(
            "the model is compressed with {name}; export it without compression"
        ))),
        None => Ok(()),
    }
}

/// A mesh in its place.
struct Instance {
    mesh: Index<gltf::json::Mesh>,
    transform: Transform,
}

fn index<T>(value: &Value) -> Result<Index<T>, ReadError> {
    let number = value.as_u64().and_then(|number| u32::try_from(number).ok());
    number.map(Index::new).ok_or_else(|| ReadError::new("an index is not a whole number from 0"))
}

fn children(node: &Value) -> Result<Vec<usize>, ReadError> {
    node["children"]
        .as_array()
        .into_iter()
        .flatten()
        .map(|child| Ok(index::<()>(child)?.value()))
        .collect()
}

/// The nodes of the default scene, or else of the first, or else all that are no other's child.
fn top_nodes(document: &Value, root: &Root, nodes: &[Value]) -> Result<Vec<usize>, ReadError> {
    if !root.scenes.is_empty() {
        let scene = document.get("scene").map_or(Ok(Index::new(0)), index::<gltf::json::Scene>)?;
        return Ok(item(root, "scene", scene)?.nodes.iter().map(Index::value).collect());
    }

    let mut is_top = vec![true; nodes.len()];
    for node in nodes {
        for child in children(node)?.into_iter().filter(|&child| child < nodes.len()) {
            is_top[child] = false;
        }
    }
    Ok((0..nodes.len()).filter(|&node| is_top[node]).collect())
}

/// Depth first, with each node before its children. With no nodes at all, each mesh is there once.
fn instances(
    document: &Value,
    root: &Root,
    buffers: &Buffers<'_>,
) -> Result<Vec<Instance>, ReadError> {
    let nodes = document["nodes"].as_array().map_or(&[][..], Vec::as_slice);
    if nodes.is_empty() {
        let unmoved = |mesh: usize| Instance {
            mesh: Index::new(mesh as u32),
            transform: Transform::IDENTITY,
        };
        return Ok((0..root.meshes.len()).map(unmoved).collect());
    }

    let mut instances = Vec::new();
    let mut is_seen = vec![false; nodes.len()];
    let mut waiting = Vec::from_iter(
        top_nodes(document, root, nodes)?.into_iter().rev().map(|node| (node, Transform::IDENTITY)),
    );

    while let Some((number, of_parent)) = waiting.pop() {
        let within = |error: ReadError| error.within(format!("node {number}"));
        let node =
            nodes.get(number).ok_or_else(|| within(ReadError::new("its index is out of range")))?;
        if std::mem::replace(&mut is_seen[number], true) {
            return Err(within(ReadError::new("it is in the scene twice, or is its own ancestor")));
        }

        let transform = of_parent.after(&Transform::of_node(node).map_err(within)?);
        if let Some(mesh) = node.get("mesh") {
            let mesh = index(mesh).map_err(within)?;
            let copies = copies(node, buffers).map_err(within)?;
            check_items((instances.len() + copies.len()) as u64 * 3)?;
            instances.extend(
                copies.iter().map(|copy| Instance { mesh, transform: transform.after(copy) }),
            );
        }
        waiting.extend(
            children(node).map_err(within)?.into_iter().rev().map(|child| (child, transform)),
        );
    }
    Ok(instances)
}

/// Where in a node its mesh stands: once, unless an extension lists copies.
fn copies(node: &Value, buffers: &Buffers<'_>) -> Result<Vec<Transform>, ReadError> {
    fn rows<const N: usize>(
        accessor: Option<&Value>,
        buffers: &Buffers<'_>,
    ) -> Result<Vec<[f64; N]>, ReadError> {
        accessor.map_or(Ok(Vec::new()), |accessor| buffers.rows(index(accessor)?))
    }

    let attributes = &node["extensions"]["EXT_mesh_gpu_instancing"]["attributes"];
    let translations = rows(attributes.get("TRANSLATION"), buffers)?;
    let rotations = rows(attributes.get("ROTATION"), buffers)?;
    let scales = rows(attributes.get("SCALE"), buffers)?;

    let count = translations.len().max(rotations.len()).max(scales.len()).max(1);
    let copy = |i: usize| {
        Transform::of_parts(
            translations.get(i).copied(),
            rotations.get(i).copied(),
            scales.get(i).copied(),
        )
    };
    Ok((0..count).map(copy).collect())
}

/// Refuses instances that would unfold into too much, before any does.
fn check_size(root: &Root, instances: &[Instance]) -> Result<(), ReadError> {
    let items_of = |mesh: &gltf::json::Mesh| {
        let accessors =
            mesh.primitives.iter().flat_map(|primitive| [positions(primitive), primitive.indices]);
        let counts = accessors.map(|accessor| {
            accessor.and_then(|accessor| root.get(accessor)).map_or(1, |accessor| accessor.count.0)
        });
        counts.fold(0, u64::saturating_add)
    };
    let items: Vec<u64> = root.meshes.iter().map(items_of).collect();
    check_items(
        instances
            .iter()
            .filter_map(|instance| items.get(instance.mesh.value()).copied())
            .fold(0, u64::saturating_add),
    )
}

fn check_items(items: u64) -> Result<(), ReadError> {
    if items > MOST_ITEMS {
        return Err(ReadError::new(format!(
            "with its instances, the scene claims {items} vertices and corners; the most is {MOST_ITEMS}"
        )));
    }
    memory::check(items * BYTES_PER_ITEM, u64::MAX)
}

fn positions(primitive: &Primitive) -> Option<Index<gltf::json::Accessor>> {
    primitive.attributes.get(&Checked::Valid(Semantic::Positions)).copied()
}

/// Points and lines are passed over.
fn add_primitive(
    primitive: &Primitive,
    transform: &Transform,
    buffers: &Buffers<'_>,
    vertices: &mut Vec<[f64; 3]>,
    faces: &mut Faces,
) -> Result<(), ReadError> {
    let Checked::Valid(mode) = primitive.mode else {
        return Err(ReadError::new("a primitive's mode is not one of glTF's"));
    };
    let is_surface = matches!(mode, Mode::Triangles | Mode::TriangleStrip | Mode::TriangleFan);
    let Some(positions) = positions(primitive).filter(|_| is_surface) else { return Ok(()) };

    let places = buffers.rows::<3>(positions)?;
    let own_indices = match primitive.indices {
        Some(indices) => buffers.rows::<1>(indices)?.into_flattened(),
        None => (0..places.len()).map(|index| index as f64).collect(),
    };
    if let Some(index) =
        own_indices.iter().find(|index| !(0.0..places.len() as f64).contains(index))
    {
        return Err(ReadError::new(format!(
            "the index {index} is out of range: there are {} vertices",
            places.len()
        )));
    }

    let indices: Vec<i64> =
        own_indices.iter().map(|&index| index as i64 + vertices.len() as i64).collect();
    vertices.extend(places.into_iter().map(|place| transform.apply(place)));

    let first_face = faces.len();
    match mode {
        Mode::TriangleStrip => faces.add_strip(&indices),
        Mode::TriangleFan => {
            for pair in indices.windows(2).skip(1) {
                faces.add([pair[0], pair[1], indices[0]]);
            }
        }
        _ if !indices.len().is_multiple_of(3) => {
            return Err(ReadError::new(format!(
                "{} corners do not make whole triangles",
                indices.len()
            )));
        }
        _ => {
            for &triangle in indices.as_chunks::<3>().0 {
                faces.add(triangle);
            }
        }
    }

    // The outside stays the outside in a mirror.
    if transform.mirrors() {
        faces.reverse_from(first_face);
    }
    Ok(())
}
