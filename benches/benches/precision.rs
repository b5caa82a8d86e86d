//! The chock inverse against one MPFR `tan` at the same precision.

use chock::{Big, Real, angle_of_area};
use chockfull_benches::{hardware, is_benchmarking, median, timed};

/// The areas of a wide chock, and of ones whose angles are about 1e-3 and 1e-30.
const AREAS: [&str; 3] = ["0.07", "1.7e-10", "1.7e-91"];

/// A call is repeated until the precisions of all its repeats add up to this.
const TOTAL_BITS: u32 = 1 << 21;

fn main() {
    if !is_benchmarking() {
        return;
    }
    println!("{}\n", hardware());
    println!("| bits | tan, µs | inverse ÷ tan: wide | 1e-3 | 1e-30 |");
    println!("| --- | --- | --- | --- | --- |");

    for bits in [256, 4096, 1 << 14, 1 << 16, 1 << 18, 1 << 20] {
        let tan = median_seconds(Big::tan, "0.7", bits);
        let [wide, thin, thinnest] =
            AREAS.map(|area| median_seconds(angle_of_area, area, bits) / tan);

        let microseconds = 1e6 * tan;
        println!("| {bits} | {microseconds:.1} | {wide:.2} | {thin:.2} | {thinnest:.2} |");
    }
}

fn median_seconds(function: fn(&Big) -> Big, argument: &str, bits: u32) -> f64 {
    let argument = Big::parse(argument, bits).expect("the number is valid");

    let mut times = Vec::new();
    for _ in 0..TOTAL_BITS / bits {
        let (_, seconds) = timed(|| function(&argument));
        times.push(seconds);
    }
    median(times)
}
