//! No file makes a reader panic, or yields more numbers than it has bytes, or ones that are not finite.

use std::io::{Cursor, Write};

use formats::{CurveKind, Encoder, Format, Map, PointReader, PointSet, parse_curve, parse_points};
use zip::write::{SimpleFileOptions, ZipWriter};

/// Stands between the files of a Shapefile.
const BETWEEN_FILES: &[u8] = b"<next>";

fn read_points(bytes: &[u8], format: Option<Format>) {
    for dimension in [None, Some(1), Some(2)] {
        let Ok(points) = parse_points(bytes, format, dimension) else {
            continue;
        };

        assert!(are_finite(&points.coordinates));
        assert!(points.coordinates.len() <= bytes.len());
        assert_eq!(points.coordinates.len(), points.len() * points.dimension);
        assert!(dimension.is_none_or(|wanted| wanted == points.dimension));
    }

    let reader = PointReader::new().all_sets().keep_columns(true);
    for reader in [reader.clone().columns(["2", "1"]), reader] {
        for set in reader.parse(bytes).into_iter().flat_map(|file| file.sets) {
            assert!(are_finite(&set.points.coordinates));
            assert!(set.columns.iter().all(|column| column.get(set.points.len()).is_none()));
            check_columns_read_back(&set);
        }
    }
}

/// Whatever the names and values of the other columns, they leave the points of a file as they are.
fn check_columns_read_back(set: &PointSet) {
    let PointSet { points, columns, .. } = set;

    for format in [Format::Csv, Format::GeoJson, Format::Ply, Format::Xyz] {
        let Ok(encoder) = Encoder::new(format, points.dimension) else {
            continue;
        };
        let (encoder, _) = encoder.with_columns(columns);
        let file = encoder.file(&[encoder.encode_columns(&points.coordinates, columns, 0)]);

        // A table may be refused, if its other columns make it ambiguous.
        match PointReader::new().dimension(points.dimension).parse(&file) {
            Ok(read) => assert_eq!(read.sets[0].points.coordinates, points.coordinates),
            Err(error) => assert_eq!(format, Format::Csv, "{error}"),
        }
    }
}

fn are_finite(numbers: &[f64]) -> bool {
    numbers.iter().all(|x| x.is_finite())
}

pub fn read_table(data: &[u8]) {
    read_points(data, None);
    read_points(data, Some(Format::Xyz));

    if let Ok(curve) = parse_curve(data, CurveKind::Spectrum) {
        assert!(are_finite(curve.as_flattened()));
    }
}

pub fn read_npy(data: &[u8]) {
    read_points(&[b"\x93NUMPY", data].concat(), None);
}

pub fn read_psa(data: &[u8]) {
    read_points(data, Some(Format::Rps));
    read_points(&[b"%!", data].concat(), None);
}

pub fn read_json(data: &[u8]) {
    read_points(&[b"[", data].concat(), None);
    read_points(&[b"{", data].concat(), None);
}

pub fn read_ply(data: &[u8]) {
    read_points(&[b"ply\n", data].concat(), None);
}

/// XYZ, and the dumps and data files of LAMMPS.
pub fn read_particles(data: &[u8]) {
    read_points(data, Some(Format::Xyz));
    read_points(&[b"ITEM: ", data].concat(), None);
}

/// The bytes are one geometry, which goes into a table in hexadecimal.
pub fn read_wkb(data: &[u8]) {
    let digits: String = data.iter().map(|byte| format!("{byte:02x}")).collect();
    let table = format!("id,geom\n1,{digits}\n");

    read_points(table.as_bytes(), None);
    read_outline(table.as_bytes());
}

pub fn read_mesh(data: &[u8]) {
    let Ok(mesh) = formats::Mesh::parse(data) else { return };
    assert_eq!(mesh.triangles.len(), mesh.sources.len());
    assert!(
        mesh.triangles
            .as_flattened()
            .iter()
            .all(|&index| are_finite(&mesh.vertices[index as usize]))
    );

    // Whatever the triangles are, they make a surface or an error.
    let _ = mps::Mesh::new(&mesh.vertices, &mesh.triangles);
}

pub fn read_raster(data: &[u8]) {
    if let Ok(formats::Raster::Array(array)) = formats::parse_raster(data) {
        let has_no_values = array.shape.contains(&0);
        assert!(has_no_values || array.shape.iter().product::<usize>() == array.values.len());

        // Whatever the numbers are, they make a map or an error.
        let _ = mps::RadiusMap::new(array.shape, array.values);
    }
}

pub fn read_topojson(data: &[u8]) {
    let document = [br#"{"type":"Topology","#, data].concat();
    read_points(&document, None);
    read_outline(&document);
}

/// The bytes are a `.shp`, a `.dbf`, a `.shx` and a `.cpg`, which go into an archive.
pub fn read_shapefile(data: &[u8]) {
    let mut archive = ZipWriter::new(Cursor::new(Vec::new()));
    let options = SimpleFileOptions::default().compression_method(zip::CompressionMethod::Stored);

    let mut rest = data;
    for name in ["a.shp", "a.dbf", "a.shx", "a.cpg"] {
        let end = rest.windows(BETWEEN_FILES.len()).position(|bytes| bytes == BETWEEN_FILES);
        archive.start_file(name, options).unwrap();
        archive.write_all(&rest[..end.unwrap_or(rest.len())]).unwrap();

        let Some(end) = end else { break };
        rest = &rest[end + BETWEEN_FILES.len()..];
    }

    let archive = archive.finish().unwrap().into_inner();
    read_points(&archive, None);
    read_outline(&archive);

    // They may be an archive themselves.
    read_outline(data);
}

pub fn read_outline(data: &[u8]) {
    let Ok(map) = Map::parse(data) else {
        return;
    };
    let polygons: Vec<_> = map.features.iter().flat_map(|feature| feature.polygons()).collect();
    for ring in polygons.iter().copied().flatten() {
        assert!(are_finite(ring.as_flattened()));
    }

    // Whatever the rings are, they make a shape or an error.
    let _ = mps::Shape::new(polygons);
    let _ = map.select(&[("name", "a")]);
}
