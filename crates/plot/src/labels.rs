//! The text beside the ticks of an axis.

const SUPERSCRIPT_DIGITS: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];

/// Ten to this power, written out if it is 1, 10 or 100.
pub(crate) fn power_of_ten(power: i32) -> String {
    if (0..=2).contains(&power) {
        return 10i32.pow(power as u32).to_string();
    }

    let exponent: String = power.to_string().chars().map(superscript).collect();
    format!("10{exponent}")
}

/// The raised form of a digit or a minus.
fn superscript(c: char) -> char {
    match c.to_digit(10) {
        Some(digit) => SUPERSCRIPT_DIGITS[digit as usize],
        None => '⁻',
    }
}

/// A value whose last digit is at this power of ten.
pub(crate) fn number(value: f64, power: i32) -> String {
    if value == 0.0 {
        return "0".into();
    }

    let text = match power {
        -4..=3 => {
            let decimals = (-power).max(0) as usize;
            format!("{value:.decimals$}")
        }
        4..=8 if value.abs() < 1e6 => format!("{}k", value / 1e3),
        4..=8 => format!("{}M", value / 1e6),
        _ => {
            let leading_power = value.abs().log10().floor() as i32;
            let decimals = (leading_power - power).max(0) as usize;
            format!("{value:.decimals$e}")
        }
    };
    text.replace('-', "−")
}
