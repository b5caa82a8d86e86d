//! The generated picture that is stippled.

/// How dark a picture is at a place of the unit square, from 0 to 1.
pub(super) type Darkness = fn([f64; 2]) -> f64;

/// The darkness in the middle of each pixel of a square image, row by row from the top.
pub(super) fn pixels(darkness: Darkness, side: usize) -> Vec<f64> {
    let mut image = Vec::new();
    for row in 0..side {
        for column in 0..side {
            image.push(darkness(middle_of([column, row], side)));
        }
    }
    image
}

/// The middle of a pixel of such an image.
pub(super) fn middle_of([column, row]: [usize; 2], side: usize) -> [f64; 2] {
    let along = |pixel: usize| (pixel as f64 + 0.5) / side as f64;
    [along(column), 1.0 - along(row)]
}

/// A lit ball on a floor, with its shadow, before a graded wall.
pub(super) fn ball([x, y]: [f64; 2]) -> f64 {
    const RADIUS: f64 = 0.3;
    const HORIZON: f64 = 0.33;

    // On the ball, these are the components of its normal.
    let right = (x - 0.45) / RADIUS;
    let up = (y - 0.5) / RADIUS;
    if right * right + up * up < 1.0 {
        let forwards = (1.0 - right * right - up * up).sqrt();
        let light = -0.5 * right + 0.6 * up + 0.62 * forwards;
        return (0.95 - light.max(0.0)).max(0.0) + 0.04 * light.min(0.0);
    }

    if y < HORIZON {
        let from_shadow = ((x - 0.6) / 0.34).hypot((y - 0.2) / 0.08);
        let shadow = (1.3 - from_shadow).clamp(0.0, 0.65);
        return 0.08 + shadow;
    }

    0.45 - 0.42 * x
}
