//! The mean power spectrum of some runs.

use analysis::{Ensemble, Error, Frame, Spectrum};
use exchange::Message;

/// In cycles for each mean spacing.
const RING_WIDTH: f64 = 0.04;
const HIGHEST_FREQUENCY: f64 = 3.0;

/// The request has the coordinates of each `set`, and the `size` of their box.
pub(crate) fn of_sets(request: &mut Message) -> Result<Message, Error> {
    let sets: Vec<_> = std::iter::from_fn(|| request.numbers("set")).collect();
    let size = request.numbers("size").unwrap_or_default();
    let frame = Frame::new(size).periodic(request.flag("periodic"));

    let Spectrum { radial_power, power, .. } =
        Ensemble::new(&sets, &frame)?.spectrum(RING_WIDTH, HIGHEST_FREQUENCY)?;

    let mut answer = Message::default();
    answer.add_numbers("radial", Vec::from_iter(radial_power.points().flatten()));
    answer.add_numbers("reach", [power.reach]);
    answer.add_numbers("side", [power.side as f64]);
    answer.add_numbers("power", power.values);
    Ok(answer)
}
