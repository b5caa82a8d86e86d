//! A density that varies over a picture.

use crate::error::Error;
use crate::error::unusable;
use crate::image::height_of;

/// How densely points should lie on each pixel of a picture whose longer side is 1, with y upwards.
#[derive(Clone, Debug, PartialEq)]
pub struct Density {
    /// Row by row from the lowest.
    pub(crate) weights: Vec<f32>,
    pub(crate) shape: [usize; 2],
}

impl Density {
    /// From weights between 0 and 1, row by row from the top. A pixel of weight 0 gets no point.
    pub fn new(mut weights: Vec<f32>, width: usize) -> Result<Self, Error> {
        let height = height_of(&weights, width)?;
        if weights.iter().all(|&weight| weight == 0.0) {
            return unusable(
                "the image is blank, so there is nowhere to put a point; use another, or invert it",
            );
        }
        weights.reverse();
        weights.chunks_exact_mut(width).for_each(<[f32]>::reverse);
        Ok(Self { weights, shape: [width, height] })
    }

    /// The width and the height, the larger of which is 1.
    pub fn size(&self) -> [f64; 2] {
        self.shape.map(|pixels| pixels as f64 / self.longest())
    }

    /// The integral of the weights: the area that they would cover in black.
    pub fn ink(&self) -> f64 {
        self.weights.iter().map(|&weight| f64::from(weight)).sum::<f64>() / self.longest().powi(2)
    }

    pub(crate) fn longest(&self) -> f64 {
        self.shape[0].max(self.shape[1]) as f64
    }

    /// Whether a point may be here: inside, on a pixel with weight, and not within rounding of one without.
    pub(crate) fn allows(&self, point: [f64; 2]) -> bool {
        let [x, y] = point.map(|x| x * self.longest());
        let on_weight = |nudge: f64| {
            let inside = (0.0..self.shape[0] as f64).contains(&(x + nudge))
                && (0.0..self.shape[1] as f64).contains(&(y + nudge));
            inside
                && self.weights[(y + nudge) as usize * self.shape[0] + (x + nudge) as usize] > 0.0
        };
        on_weight(-1e-6) && on_weight(1e-6)
    }

    /// Carries points of the unit square onto the picture, so that uniform ones get its density.
    pub(crate) fn transport(&self, points: &mut [[f64; 2]]) {
        let running = |values: &mut dyn Iterator<Item = f64>| -> Vec<f64> {
            let totals = values.scan(0.0, |total, value| {
                *total += value;
                Some(*total)
            });
            std::iter::once(0.0).chain(totals).collect()
        };
        let invert = |totals: &[f64], share: f64| {
            let reached =
                (share * totals[totals.len() - 1]).min(totals[totals.len() - 1].next_down());
            let pixel = totals.partition_point(|&total| total <= reached) - 1;
            (
                pixel,
                pixel as f64
                    + 0.001
                    + 0.998 * (reached - totals[pixel]) / (totals[pixel + 1] - totals[pixel]),
            )
        };
        let row = |y: usize| {
            self.weights[y * self.shape[0]..][..self.shape[0]]
                .iter()
                .map(|&weight| f64::from(weight))
        };
        let (rows, mut current) =
            (running(&mut (0..self.shape[1]).map(|y| row(y).sum())), (usize::MAX, Vec::new()));
        points.sort_by(|a, b| a[1].total_cmp(&b[1]));
        for point in points {
            let (index, y) = invert(&rows, point[1]);
            if current.0 != index {
                current = (index, running(&mut row(index)));
            }
            *point = [invert(&current.1, point[0]).1, y].map(|pixels| pixels / self.longest());
        }
    }
}
