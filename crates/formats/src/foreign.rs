//! Formats that are known and not read. Each is named, so that none is ever tried as a table.

use std::path::Path;

use crate::error::ReadError;

/// How many lines are looked at to recognise a format in text.
const SAMPLE_LINES: usize = 200;

const WITH_OGR: &str = "convert it with `ogr2ogr -f GeoJSON new.geojson FILE`";
const WITH_ASE: &str = "convert it with `ase convert FILE new.xyz`";
const AS_PLY: &str = "save it as PLY";
const AS_TABLE: &str = "save the points as CSV or .npy";
const UNPACK: &str = "unpack it first";
const DOWNLOAD: &str = "download the file itself";
const FETCH: &str = "fetch the file with `git lfs pull`";
const AS_MESH: &str = "export the model as GLB, OBJ or PLY";

struct Foreign {
    what: &'static str,
    way_out: &'static str,
}

impl Foreign {
    fn error(&self) -> ReadError {
        let Self { what, way_out } = self;
        ReadError::new(format!("this is {what}, which cannot be read here; {way_out}"))
    }
}

const fn foreign(what: &'static str, way_out: &'static str) -> Foreign {
    Foreign { what, way_out }
}

const PICTURE: Foreign = foreign("a picture", "give a file of points or of polygons");

/// By the bytes that they start with.
const BY_MAGIC: [(&[u8], Foreign); 24] = [
    (b"SQLite format 3\0", foreign("a GeoPackage or another SQLite database", WITH_OGR)),
    (b"fgb\x03", foreign("FlatGeobuf", WITH_OGR)),
    (b"PAR1\x15", foreign("Parquet or GeoParquet", WITH_OGR)),
    (b"ARROW1\0", foreign("Arrow or Feather", AS_TABLE)),
    (b"\0\0\x27\x0a", foreign("a Shapefile", "give its .shp file as points or as the domain")),
    (b"PK\x03\x04", foreign("a zip archive, such as .xlsx or .npz", AS_TABLE)),
    (b"\xd0\xcf\x11\xe0", foreign("an Excel workbook", "save it as CSV")),
    (b"\x1f\x8b", foreign("compressed with gzip", UNPACK)),
    (b"BZh91AY", foreign("compressed with bzip2", UNPACK)),
    (b"\xfd7zXZ", foreign("compressed with xz", UNPACK)),
    (b"\x28\xb5\x2f\xfd", foreign("compressed with zstd", UNPACK)),
    (b"7z\xbc\xaf", foreign("a 7z archive", UNPACK)),
    (b"\x89HDF", foreign("HDF5", AS_TABLE)),
    (b"CDF\x01", foreign("NetCDF", AS_TABLE)),
    (b"CDF\x02", foreign("NetCDF", AS_TABLE)),
    (b"MATLAB 5", foreign("a MATLAB file", AS_TABLE)),
    (b"LASF\0", foreign("LAS or LAZ", "convert it with `pdal translate FILE new.ply`")),
    (b"\x54\0\0\0CORD", foreign("a DCD trajectory", WITH_ASE)),
    (b"glTF\x02", foreign("glTF", AS_PLY)),
    (b"%PDF", PICTURE),
    (b"\x89PNG", PICTURE),
    (b"\xff\xd8\xff", PICTURE),
    (b"II*\0", PICTURE),
    (b"MM\0*", PICTURE),
];

/// By the words that their text starts with.
const BY_START: [(&str, Foreign); 12] = [
    ("# vtk DataFile", foreign("VTK", AS_TABLE)),
    ("# .PCD", foreign("PCD", AS_PLY)),
    ("OFF\n", foreign("an OFF mesh", AS_PLY)),
    ("COFF\n", foreign("an OFF mesh", AS_PLY)),
    ("%%MatrixMarket", foreign("Matrix Market", AS_TABLE)),
    ("$MeshFormat", foreign("a Gmsh mesh", AS_PLY)),
    ("ncols ", foreign("an ASCII grid", AS_TABLE)),
    ("NCOLS ", foreign("an ASCII grid", AS_TABLE)),
    ("0\nSECTION", foreign("DXF", WITH_OGR)),
    ("<svg", PICTURE),
    ("<!DOCTYPE html", foreign("a web page", DOWNLOAD)),
    ("version https://git-lfs", foreign("a pointer of Git LFS", FETCH)),
];

/// By a tag near the start of their XML.
const BY_TAG: [(&str, Foreign); 5] = [
    ("<kml", foreign("KML", WITH_OGR)),
    ("<gpx", foreign("GPX", WITH_OGR)),
    ("gml", foreign("GML", WITH_OGR)),
    ("<svg", PICTURE),
    ("<VTKFile", foreign("VTK", AS_TABLE)),
];

/// By their extension.
const BY_EXTENSION: [(&str, Foreign); 9] = [
    ("dbf", foreign("the table of a Shapefile", "give the .shp file beside it")),
    ("shx", foreign("the index of a Shapefile", "give the .shp file beside it")),
    ("prj", foreign("the projection of a Shapefile", "give the .shp file beside it")),
    ("kmz", foreign("KMZ", WITH_OGR)),
    ("mif", foreign("MapInfo", WITH_OGR)),
    ("gro", foreign("a GROMACS file", WITH_ASE)),
    ("gsd", foreign("a GSD trajectory", AS_TABLE)),
    ("xtc", foreign("an XTC trajectory", WITH_ASE)),
    ("stl", foreign("an STL mesh", AS_PLY)),
];

pub(crate) fn check_bytes(bytes: &[u8]) -> Result<(), ReadError> {
    match BY_MAGIC.iter().find(|(magic, _)| bytes.starts_with(magic)) {
        Some((_, format)) => Err(format.error()),
        None => Ok(()),
    }
}

/// Models that are not read, by how they start.
const MODELS: [(&str, &str); 10] = [
    ("Kaydara FBX", "FBX"),
    ("; FBX", "FBX"),
    ("BLENDER", "a file of Blender"),
    ("PXR-USDC", "USD"),
    ("#usda", "USD"),
    ("ISO-10303-21", "STEP"),
    ("DRACO", "a mesh that is compressed with Draco"),
    ("PK\x03\x04", "a zip archive, such as 3MF or USDZ"),
    ("<?xml", "XML, such as COLLADA"),
    ("# vtk DataFile", "VTK"),
];

/// Names what was given as a mesh, if it is known and is none that can be read.
pub(crate) fn check_mesh_bytes(bytes: &[u8]) -> Result<(), ReadError> {
    if let Some((_, what)) = MODELS.iter().find(|(start, _)| bytes.starts_with(start.as_bytes())) {
        return Err(foreign(what, AS_MESH).error());
    }

    let by_start = BY_START.iter().map(|(start, format)| (start.as_bytes(), format));
    let mut all = BY_MAGIC.iter().map(|(magic, format)| (*magic, format)).chain(by_start);
    match all.find(|(start, format)| {
        bytes.starts_with(start) && [UNPACK, DOWNLOAD, FETCH].contains(&format.way_out)
    }) {
        Some((_, format)) => Err(format.error()),
        None => Ok(()),
    }
}

pub(crate) fn check_name(path: &Path) -> Result<(), ReadError> {
    let extension = path.extension().unwrap_or_default();
    match BY_EXTENSION.iter().find(|(known, _)| extension.eq_ignore_ascii_case(known)) {
        Some((_, format)) => Err(format.error().in_file(path)),
        None => Ok(()),
    }
}

pub(crate) fn check_text(text: &str) -> Result<(), ReadError> {
    let text = text.trim_start();
    if let Some((_, format)) = BY_START.iter().find(|(start, _)| text.starts_with(start)) {
        return Err(format.error());
    }

    let lines: Vec<&str> = text.lines().take(SAMPLE_LINES).collect();
    if ["<?xml", "<kml", "<gpx", "<VTKFile"].iter().any(|start| text.starts_with(start)) {
        let tagged = BY_TAG.iter().find(|(tag, _)| lines.iter().any(|line| line.contains(tag)));
        return Err(tagged.map_or(&foreign("XML", AS_TABLE), |(_, format)| format).error());
    }

    by_lines(text, &lines).map_or(Ok(()), |format| Err(format.error()))
}

/// A format that has no mark at its start, given its first lines.
fn by_lines(text: &str, lines: &[&str]) -> Option<Foreign> {
    let has = |start: &str| lines.iter().any(|line| line.trim_start().starts_with(start));
    let has_anywhere = |starts: &[&str]| starts.iter().any(|start| text.contains(start));

    if has("solid") && has("facet normal") {
        return Some(foreign("an STL mesh", AS_PLY));
    }
    // Vertices alone are a table.
    if has("v ") && (has("mtllib ") || has_anywhere(&["\nf ", "\nvn ", "\nvt "])) {
        return Some(foreign("an OBJ mesh", AS_PLY));
    }
    if has("FIELDS ") && has("DATA ") {
        return Some(foreign("PCD", AS_PLY));
    }
    if has("CRYST1 ") || has("HEADER    ") || has("ATOM      ") || has("HETATM  ") {
        return Some(foreign("PDB", WITH_ASE));
    }
    if has("data_") && has("loop_") {
        return Some(foreign("CIF", WITH_ASE));
    }

    let names_a_basis = |line: &&str| ["Direct", "Cartesian"].contains(&line.trim());
    lines.iter().skip(6).take(3).any(names_a_basis).then_some(foreign("a POSCAR file", WITH_ASE))
}

/// The error for a folder that is given as a file.
pub(crate) fn folder(path: &Path) -> ReadError {
    if path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("gdb")) {
        return foreign("a file geodatabase", WITH_OGR).error();
    }
    ReadError::new("this is a folder; give a file in it")
}

/// The error for JSON in the form of ArcGIS.
pub(crate) fn esri_json() -> ReadError {
    foreign("Esri's JSON", WITH_OGR).error()
}

/// The error for a zip archive that has these files, and no Shapefile.
#[cfg(feature = "shapefiles")]
pub(crate) fn archive(names: &[String]) -> ReadError {
    let has = |part: &str| names.iter().any(|name| name.to_lowercase().contains(part));

    if has(".gdb/") {
        foreign("a zipped file geodatabase", WITH_OGR).error()
    } else if has(".kml") {
        foreign("KMZ", WITH_OGR).error()
    } else if has("[content_types].xml") || has("content.xml") {
        foreign("a zip archive of a spreadsheet, such as .xlsx", "save it as CSV").error()
    } else {
        foreign("a zip archive with no Shapefile in it", UNPACK).error()
    }
}
