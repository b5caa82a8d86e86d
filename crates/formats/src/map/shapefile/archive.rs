//! The Shapefiles in a zip archive.

use std::collections::HashMap;
use std::io::{Cursor, Read};

use zip::ZipArchive;

use super::super::features::Map;
use super::layer::Layer;
use crate::error::{ReadError, quoted};
use crate::foreign;
use crate::memory;

/// All that is unpacked must have fewer bytes than this.
const MAX_BYTES: u64 = 1 << 31;

/// A file that is unpacked takes about this many times its size, once it has been read.
const UNPACKED_COPIES: u64 = 4;

struct Archive<'a> {
    zip: ZipArchive<Cursor<&'a [u8]>>,
    /// The position of each file, by its name in lower case.
    positions: HashMap<String, usize>,
    bytes_left: u64,
}

pub(super) fn add_layers(bytes: &[u8], map: &mut Map) -> Result<(), ReadError> {
    let mut zip = ZipArchive::new(Cursor::new(bytes)).map_err(damaged)?;
    let mut names = Vec::new();
    for position in 0..zip.len() {
        let file = zip.by_index_raw(position).map_err(damaged)?;
        names.push(String::from_utf8_lossy(file.name_raw()).into_owned());
    }

    let positions = names
        .iter()
        .enumerate()
        .map(|(position, name)| (name.to_ascii_lowercase(), position))
        .collect();
    let mut archive = Archive { zip, positions, bytes_left: MAX_BYTES };

    // macOS adds a hidden twin of each file.
    let is_layer = |name: &&String| {
        name.to_ascii_lowercase().ends_with(".shp") && !file_name(name).starts_with("._")
    };
    let stems: Vec<&str> =
        names.iter().filter(is_layer).map(|name| &name[..name.len() - ".shp".len()]).collect();
    if stems.is_empty() {
        return Err(foreign::archive(&names));
    }

    let mut first_projection = None;
    for stem in &stems {
        let first = map.features.len();
        let shapes = archive.unpack(stem, "shp")?.unwrap_or_default();
        let layer = Layer::new(&shapes, |extension| archive.unpack(stem, extension))?;
        layer.add_to(map).map_err(|error| error.within(quoted(&format!("{stem}.shp"))))?;

        if *first_projection.get_or_insert_with(|| map.projection.clone()) != map.projection {
            return Err(ReadError::new(
                "its Shapefiles have different projections; unpack it, and give one of them",
            ));
        }
        if stems.len() > 1 {
            map.name_layer(first, file_name(stem));
        }
    }
    Ok(())
}

fn file_name(path: &str) -> &str {
    path.rsplit(['/', '\\']).next().unwrap_or(path)
}

impl Archive<'_> {
    fn unpack(&mut self, stem: &str, extension: &str) -> Result<Option<Vec<u8>>, ReadError> {
        let Some(&position) =
            self.positions.get(&format!("{}.{extension}", stem.to_ascii_lowercase()))
        else {
            return Ok(None);
        };
        let too_large = || {
            ReadError::new(
                "the archive unpacks to 2 GiB or more; unpack it, and give the .shp file",
            )
        };

        let file = self.zip.by_index(position).map_err(damaged)?;
        let stated = file.size();
        self.bytes_left =
            self.bytes_left.checked_sub(stated).filter(|&left| left > 0).ok_or_else(too_large)?;

        memory::check(UNPACKED_COPIES * stated, u64::MAX)?;

        // One byte more reaches the end, where the checksum is tested, or shows that the size is untrue.
        let mut bytes = Vec::new();
        file.take(stated + 1).read_to_end(&mut bytes).map_err(damaged)?;
        if bytes.len() as u64 != stated {
            return Err(damaged("a file has another size than it states"));
        }
        Ok(Some(bytes))
    }
}

fn damaged(cause: impl std::fmt::Display) -> ReadError {
    ReadError::new(format!(
        "the zip archive is damaged, is cut short or cannot be unpacked here: {cause}"
    ))
}
