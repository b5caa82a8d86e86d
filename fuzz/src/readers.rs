//! No file makes a reader panic, or yields more numbers than it has bytes, or ones that are not finite.

use formats::{Format, parse_points};

fn read_points(bytes: &[u8], format: Option<Format>) {
    for dimension in [None, Some(1), Some(2)] {
        if let Ok(points) = parse_points(bytes, format, dimension) {
            assert!(
                points.coordinates.iter().all(|x| x.is_finite())
                    && points.coordinates.len() <= bytes.len()
            );
            assert_eq!(points.coordinates.len(), points.len() * points.dimension);
            assert!(dimension.is_none_or(|wanted| wanted == points.dimension));
        }
    }
}

pub fn read_table(data: &[u8]) {
    read_points(data, None);
    read_points(data, Some(Format::Xyz));
    let curve = formats::parse_curve(data, formats::CurveKind::Spectrum);
    assert!(curve.iter().flatten().flatten().all(|x| x.is_finite()));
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

pub fn read_outline(data: &[u8]) {
    if let Ok(polygons) = formats::parse_outline(data) {
        assert!(polygons.iter().flatten().flatten().flatten().all(|x| x.is_finite()));
        // Whatever the rings are, they make a shape or an error.
        let _ = mps::Shape::new(&polygons);
    }
}
