//! Knowing the format of a mesh by its content.

use std::path::Path;

use super::gltf;
use super::obj;
use super::off;
use super::ply;
use super::stl;
use super::triangles::Mesh;
use crate::error::ReadError;
use crate::foreign;
use crate::input::read_within;
use crate::text;

const FORMATS: &str = "OBJ, PLY, STL, OFF, glTF or GLB";

impl Mesh {
    /// Reads OBJ, PLY, STL, OFF, glTF or GLB. The content says which. Materials and textures are not looked at.
    ///
    /// # Errors
    ///
    /// If the file cannot be read, is in no such format, is cut short or has no faces, if an index is out of range, or
    /// if a corner is not finite. The error names the file.
    pub fn read(path: &Path) -> Result<Self, ReadError> {
        Self::read_within(path, u64::MAX)
    }

    /// Like [`read`](Self::read), unless it would take more than so many bytes of memory.
    ///
    /// # Errors
    ///
    /// Those of [`read`](Self::read), and that.
    pub fn read_within(path: &Path, max_memory: u64) -> Result<Self, ReadError> {
        read_within(path, max_memory, |bytes| parse(bytes, Some(path)))
    }

    /// Like [`read`](Self::read), for the bytes of a file. A glTF must then hold its own buffers.
    ///
    /// # Errors
    ///
    /// Those of [`read`](Self::read).
    pub fn parse(bytes: &[u8]) -> Result<Self, ReadError> {
        parse(bytes, None)
    }
}

fn parse(bytes: &[u8], path: Option<&Path>) -> Result<Mesh, ReadError> {
    let mut mesh = parse_by_content(bytes, path)?;
    if may_end_within_an_index(bytes, mesh.vertices.len()) {
        mesh.notes.push("the last line has no end, so its last index may be cut short".into());
    }
    Ok(mesh)
}

/// Many whole files lack their last line end. So that counts only if one more digit would still name a vertex.
fn may_end_within_an_index(bytes: &[u8], vertices: usize) -> bool {
    let last_word = bytes.rsplit(u8::is_ascii_whitespace).next().unwrap_or_default();
    let index = str::from_utf8(last_word).ok().and_then(|word| word.parse::<i64>().ok());
    index.is_some_and(|index| (1..=vertices as u64 / 10).contains(&index.unsigned_abs()))
        && !bytes.contains(&0)
}

fn parse_by_content(bytes: &[u8], path: Option<&Path>) -> Result<Mesh, ReadError> {
    let folder = path.filter(|&path| path != Path::new("-")).and_then(Path::parent);
    let unmarked = bytes.strip_prefix(b"\xef\xbb\xbf").unwrap_or(bytes);

    if stl::has_binary_length(bytes) {
        return stl::read_binary(bytes);
    }
    if bytes.starts_with(gltf::MAGIC) {
        return gltf::read_binary(bytes, folder);
    }
    if crate::ply::body::is_at_start_of(unmarked) && unmarked.contains(&b'\n') {
        return ply::read(unmarked);
    }
    foreign::check_mesh_bytes(bytes)?;

    // Only a binary STL has no mark of its own.
    let text = text::decode_any(bytes).ok().filter(|text| !text.contains('\0'));
    let is_named_stl = path
        .and_then(Path::extension)
        .is_some_and(|extension| extension.eq_ignore_ascii_case("stl"));

    match text.as_deref() {
        _ if bytes.is_empty() => Err(ReadError::new("the file is empty")),
        Some(text) if text.trim_start().starts_with('{') => gltf::read_text(text, None, folder),
        Some(text) if crate::ply::body::is_at_start_of(text.trim_start().as_bytes()) => {
            ply::read(text.trim_start().as_bytes())
        }
        Some(text) if stl::is_in(text) => stl::read_text(text),
        Some(text) if off::is_in(text) => off::read(text),
        Some(text) if obj::is_in(text) => obj::read(text),
        None if stl::seems_binary(bytes) => stl::read_binary(bytes),
        _ if is_named_stl => stl::read_binary(bytes),
        _ => Err(ReadError::new(format!("this is not a mesh in {FORMATS}, or it is cut short"))),
    }
}
