//! Measured numbers as a caption or a table gives them.

/// A number to three significant digits.
pub(crate) fn short(value: f64) -> String {
    if value.is_nan() {
        return "not measured".into();
    }

    let magnitude = value.abs();
    match magnitude {
        0.0 => "0".into(),
        1e-3..1e4 => {
            let decimals = (2.0 - magnitude.log10().floor()).max(0.0) as usize;
            format!("{value:.decimals$}")
        }
        1e4..1e6 => format!("{}k", short(value / 1e3)),
        1e6..1e9 => format!("{}M", short(value / 1e6)),
        _ => format!("{value:.1e}"),
    }
}

/// A whole number with a comma between its thousands.
pub(crate) fn grouped(number: usize) -> String {
    if number < 1000 {
        return number.to_string();
    }
    format!("{},{:03}", grouped(number / 1000), number % 1000)
}

/// So many of a thing whose plural adds an s.
pub(crate) fn counted(number: usize, thing: &str) -> String {
    let plural = if number == 1 { "" } else { "s" };
    format!("{} {thing}{plural}", grouped(number))
}

/// The least and the greatest of some whole numbers, or the one that they all are.
pub(crate) fn span(numbers: impl Iterator<Item = usize> + Clone) -> String {
    let least = numbers.clone().min().unwrap_or(0);
    let greatest = numbers.max().unwrap_or(0);

    if least == greatest {
        grouped(least)
    } else {
        format!("{} to {}", grouped(least), grouped(greatest))
    }
}

/// How a timing was made, and what its brackets mean.
pub(crate) fn rounds_and_interval(rounds: usize) -> String {
    let has_interval = measure::Estimate::of(vec![0.0; rounds]).interval.is_some();
    let interval = if has_interval {
        "with a 95% confidence interval in brackets"
    } else {
        "which is too few for an interval"
    };
    format!("the median over {}, {interval}", counted(rounds, "interleaved round"))
}

#[cfg(test)]
mod tests {
    use super::{counted, grouped, span};

    #[test]
    fn numbers_read_as_in_prose() {
        assert_eq!([999, 4000, 1_002_003].map(grouped), ["999", "4,000", "1,002,003"]);
        assert_eq!([counted(1, "run"), counted(10, "run")], ["1 run", "10 runs"]);
        assert_eq!([span([5, 5].into_iter()), span([9, 2].into_iter())], ["5", "2 to 9"]);
    }
}
