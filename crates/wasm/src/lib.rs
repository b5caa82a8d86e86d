//! The WebAssembly inside the npm package.
//!
//! JavaScript checks the types of its arguments, and sends them as a [`Message`]. The modules here turn
//! that into the requests of `jobs`.

mod inputs;
mod sample;
mod verify;

use exchange::Message;
use jobs::{Error, Recorder, Spelling};

/// What one run may take. WebAssembly has 4 GiB in all, a search for a radius holds two runs, and
/// columns are copied into rows.
const MEMORY: u64 = 1_000_000_000;

#[expect(unsafe_code, reason = "an export needs a fixed name, and no other symbol has this one")]
#[unsafe(no_mangle)]
extern "C" fn chockfull_run() -> usize {
    exchange::serve(answer)
}

/// The task's results and its warnings, or else its refusal.
fn answer(task: &str, request: &mut Message) -> Message {
    let host = Recorder::new(Spelling::Properties).with_memory(MEMORY);

    let outcome = match task {
        "sample" => sample::points(request, &host),
        "bounds" => inputs::bounds(request, &host),
        "verify" => verify::findings(request, &host),
        other => Err(Error::Refused(format!("there is no task {other:?}"))),
    };

    let mut answer = outcome.unwrap_or_else(Message::error);
    for warning in host.take_warnings() {
        answer.add_text("warning", warning);
    }
    answer
}
