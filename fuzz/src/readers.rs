//! No file makes a reader panic, or yields more numbers than it has bytes, or ones that are not finite.

use formats::{CurveKind, Format, parse_curve, parse_outline, parse_points};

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

pub fn read_outline(data: &[u8]) {
    let Ok(polygons) = parse_outline(data) else {
        return;
    };
    for ring in polygons.iter().flatten() {
        assert!(are_finite(ring.as_flattened()));
    }

    // Whatever the rings are, they make a shape or an error.
    let _ = mps::Shape::new(&polygons);
}
