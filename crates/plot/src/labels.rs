//! The text beside the ticks of an axis.

pub(crate) fn power_of_ten(power: i32) -> String {
    let raised = |digit: char| {
        "⁰¹²³⁴⁵⁶⁷⁸⁹".chars().nth(digit.to_digit(10).unwrap_or(10) as usize).unwrap_or('⁻')
    };
    if (0..=2).contains(&power) {
        10i32.pow(power as u32).to_string()
    } else {
        format!("10{}", power.to_string().chars().map(raised).collect::<String>())
    }
}

/// A value whose last digit is at this power of ten.
pub(crate) fn plain(value: f64, power: i32) -> String {
    let text = match power {
        _ if value == 0.0 => "0".into(),
        -4..=3 => format!("{value:.*}", (-power).max(0) as usize),
        4..=8 if value.abs() < 1e6 => format!("{}k", value / 1e3),
        4..=8 => format!("{}M", value / 1e6),
        _ => format!("{value:.*e}", (value.abs().log10().floor() as i32 - power).max(0) as usize),
    };
    text.replace('-', "−")
}
