//! The box round points that came without one.

/// The lowest corner and the sides of the smallest box round some points.
pub(crate) fn of(coordinates: &[f64], dimension: usize) -> (Vec<f64>, Vec<f64>) {
    let along = |axis: usize| {
        let values = coordinates.iter().skip(axis).step_by(dimension).copied();
        let (low, high) = (
            values.clone().reduce(f64::min).unwrap_or(0.0),
            values.reduce(f64::max).unwrap_or(0.0),
        );
        (low, high - low)
    };
    (0..dimension).map(along).unzip()
}

/// What to pass for points in the plane: their box, rounded outwards to a hundredth of its size.
pub(crate) fn advice(coordinates: &[f64]) -> String {
    let (low, size) = of(coordinates, 2);
    let power = size[0].max(size[1]).log10().max(-300.0).floor() as i32 - 2;
    let unit = 10f64.powi(power);
    let shown = |units: f64| {
        format!("{:.*}", (-power).max(0) as usize, units * unit).parse::<f64>().unwrap_or(f64::NAN)
    };
    let start = [0, 1].map(|i| (low[i] / unit).floor());
    let [width, height] =
        [0, 1].map(|i| shown((((low[i] + size[i]) / unit).ceil() - start[i]).max(1.0)));
    let origin = if start == [0.0; 2] {
        String::new()
    } else {
        format!(" --origin {},{}", shown(start[0]), shown(start[1]))
    };
    format!("give the domain, such as --size {width},{height}{origin}")
}
