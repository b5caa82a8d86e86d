//! The chock inverse against one MPFR `tan` at the same precision.

use chock::{Big, Real, angle_of_area};
use chockfull_benches::{hardware, is_benchmarking, median, timed};

fn main() {
    if !is_benchmarking() {
        return;
    }
    println!(
        "{}\n\n| bits | tan, µs | inverse ÷ tan: wide | 1e-3 | 1e-30 |\n| --- | --- | --- | --- | --- |",
        hardware()
    );
    for bits in [256, 4096, 1 << 14, 1 << 16, 1 << 18, 1 << 20] {
        let number = |text: &str| Big::parse(text, bits).expect("the number is valid");
        let seconds =
            |work: &dyn Fn() -> Big| median((0..(1 << 21) / bits).map(|_| timed(work).1).collect());
        let angle = number("0.7");
        let tan = seconds(&|| angle.tan());
        let ratios = ["0.07", "1.7e-10", "1.7e-91"]
            .map(number)
            .map(|area| seconds(&|| angle_of_area(&area)) / tan);
        println!(
            "| {bits} | {:.1} | {:.2} | {:.2} | {:.2} |",
            1e6 * tan,
            ratios[0],
            ratios[1],
            ratios[2]
        );
    }
}
