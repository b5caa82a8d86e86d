//! Where the files are.

use std::path::{Path, PathBuf};

use crate::common::Folder;

pub(crate) fn path(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../../../shared").join(name)
}

/// A new folder with a copy of one of the files.
pub(crate) fn copy_of(place: &str, name: &str) -> Folder {
    let folder = Folder::new();
    folder.write(name, std::fs::read(path(place).join(name)).unwrap());
    folder
}
