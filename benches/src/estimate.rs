//! What some rounds of a measurement say about its median.

/// The chance that an interval misses the true median is at most this.
const RISK: f64 = 0.05;

/// The median of some rounds, with a 95% confidence interval for it.
///
/// The interval runs between two of the values, counted in equally from both ends. It assumes
/// nothing about their distribution, only that the rounds are independent.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Estimate {
    /// The middle value.
    pub median: f64,
    /// The interval, unless there are fewer than the six rounds that one needs.
    pub interval: Option<[f64; 2]>,
}

impl Estimate {
    /// From one value for each round. There must be at least one.
    pub fn of(values: impl IntoIterator<Item = f64>) -> Self {
        let mut values: Vec<f64> = values.into_iter().collect();
        values.sort_by(f64::total_cmp);
        let rounds = values.len();

        let interval =
            spare_values(rounds).map(|spare| [values[spare], values[rounds - 1 - spare]]);
        Self { median: values[rounds / 2], interval }
    }

    /// Whether the true median is in a range, if the interval is wholly in it or wholly outside.
    pub fn is_within(&self, [least, most]: [f64; 2]) -> Option<bool> {
        let [low, high] = self.interval?;
        if least <= low && high <= most {
            Some(true)
        } else if high < least || most < low {
            Some(false)
        } else {
            None
        }
    }

    /// The median, and then the interval in brackets, with each number written by `write`.
    pub fn written(&self, write: impl Fn(f64) -> String) -> String {
        let median = write(self.median);
        match self.interval {
            Some([low, high]) => format!("{median} ({} to {})", write(low), write(high)),
            None => format!("{median} (no interval)"),
        }
    }
}

/// How many values at each end an interval may leave out.
///
/// Each value is below the true median with a chance of a half. An interval that leaves out k at each
/// end misses it only if at most k values are on one side, which is a tail of the binomial distribution.
fn spare_values(rounds: usize) -> Option<usize> {
    let mut chance = 0.5f64.powi(rounds as i32);
    let mut tail = chance;
    let mut spare = None;

    for below in 0..rounds / 2 {
        if 2.0 * tail > RISK {
            break;
        }
        spare = Some(below);
        chance *= (rounds - below) as f64 / (below + 1) as f64;
        tail += chance;
    }
    spare
}

#[cfg(test)]
mod tests {
    use super::Estimate;

    fn of_ranks(rounds: u32) -> Estimate {
        Estimate::of((1..=rounds).rev().map(f64::from))
    }

    #[test]
    fn the_interval_has_the_ranks_of_the_sign_test() {
        let intervals = [1, 5, 6, 9, 15, 20].map(|rounds| of_ranks(rounds).interval);
        let known = [[1.0, 6.0], [2.0, 8.0], [4.0, 12.0], [6.0, 15.0]].map(Some);
        assert_eq!(intervals[..2], [None; 2]);
        assert_eq!(intervals[2..], known);
    }

    #[test]
    fn a_range_that_the_interval_straddles_gets_no_answer() {
        let ranges = [[2.0, 8.0], [8.5, 20.0], [0.0, 1.5], [3.0, 20.0], [4.0, 6.0]];
        let answers = ranges.map(|range| of_ranks(9).is_within(range));
        assert_eq!(answers, [Some(true), Some(false), Some(false), None, None]);
        assert_eq!(of_ranks(5).is_within([0.0, 9.0]), None);
    }
}
