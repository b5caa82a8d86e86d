//! Figure 11: how the parameters of green noise shape its clusters.

use super::log::Log;
use super::{noise, synthesizer};
use crate::lab::{Lab, Result, mean};
use crate::section::Section;
use crate::sketch::Panels;
use crate::table::{Table, row};

const COUNT: usize = 4000;
const CENTRES: [f64; 3] = [0.2, 0.3, 0.45];
const WIDTHS: [f64; 2] = [0.03, 0.09];

/// The height of a peak times its centre and its width, which is the same for all. So is the power
/// under it.
const PEAK_SIZE: f64 = 0.14;

/// Points are in one cluster if a chain of steps this many spacings long joins them.
const LINK: f64 = 0.7;

/// The sizes of a set's clusters.
struct Sizes {
    mean: f64,
    /// Their standard deviation, over their mean.
    variation: f64,
}

pub(crate) fn green_parameters(lab: &Lab, section: &mut Section<'_>) -> Result<()> {
    let mut panels = Panels::new(CENTRES.len(), WIDTHS.len(), 360.0);
    let mut data = Table::new("set|x|y");
    let mut table = Table::new("μ|c|points in a cluster|their deviation ÷ their mean");
    let mut log = Log::default();
    let mut rows = Vec::new();

    for width in WIDTHS {
        let mut row = Vec::new();
        for centre in CENTRES {
            let height = PEAK_SIZE / (centre * width);
            let target =
                noise("green", &[("centre", centre), ("width", width), ("height", height)])?;
            let points = log.run(&synthesizer(lab, &target, COUNT))?;

            let sizes = Sizes::of(&points);
            row!(
                table,
                centre,
                width,
                format!("{:.1}", sizes.mean),
                format!("{:.2}", sizes.variation)
            );
            row.push(sizes);

            let title = format!("μ = {centre}, c = {width}");
            panels.points(&title, &points, 1.0, 1.3);
            data.series(&title, points);
        }
        rows.push(row);
    }

    let caption = format!("Peaks of centre μ and width c, with the same power under each. {log}");
    section.figure(&panels.canvas, &data, &caption)?;

    let shrinks = rows.iter().filter(|row| row.is_sorted_by(|a, b| a.mean > b.mean)).count();
    let columns = rows[0].iter().zip(&rows[1]);
    let varies = columns.filter(|(narrow, wide)| wide.variation > narrow.variation).count();
    let caption = format!(
        "Steps of up to {LINK} spacings join a cluster. The paper finds that a higher μ makes smaller \
         clusters, which holds here in {shrinks} of {} rows, and that c affects how much their sizes \
         vary. Here the wider peak varies more in {varies} of {} columns.",
        WIDTHS.len(),
        CENTRES.len(),
    );
    section.table(&table, &caption)
}

impl Sizes {
    fn of(points: &[[f64; 2]]) -> Self {
        let sizes = cluster_sizes(points, LINK / (points.len() as f64).sqrt());
        let middle = mean(sizes.iter().map(|&size| size as f64));
        let variance = mean(sizes.iter().map(|&size| (size as f64 - middle).powi(2)));
        Self { mean: middle, variation: variance.sqrt() / middle }
    }
}

/// The number of points in each cluster of a set on the unit torus.
fn cluster_sizes(points: &[[f64; 2]], link: f64) -> Vec<usize> {
    let are_linked = |one: [f64; 2], other: [f64; 2]| {
        let [x, y] = [0, 1].map(|axis| one[axis] - other[axis]).map(|gap| gap - gap.round());
        x * x + y * y <= link * link
    };

    let mut left = points.to_vec();
    let mut sizes = Vec::new();
    while let Some(first) = left.pop() {
        let mut to_visit = vec![first];
        let mut size = 0;
        while let Some(point) = to_visit.pop() {
            size += 1;
            to_visit.extend(left.extract_if(.., |&mut other| are_linked(point, other)));
        }
        sizes.push(size);
    }
    sizes
}

#[cfg(test)]
mod tests {
    use super::cluster_sizes;

    #[test]
    fn a_chain_round_the_torus_is_one_cluster() {
        let points = [[0.5, 0.5], [0.98, 0.1], [0.11, 0.1], [0.04, 0.1]];
        assert_eq!(cluster_sizes(&points, 0.08), [3, 1]);
    }
}
