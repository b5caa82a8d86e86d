//! The WebAssembly that the playground needs beside the npm package, which makes all its points.

mod cell;
mod files;
mod spectrum;

use exchange::Message;
use mps::{Algorithm, Capability};

#[expect(unsafe_code, reason = "an export needs a fixed name, and no other symbol has this one")]
#[unsafe(no_mangle)]
extern "C" fn chockfull_run() -> usize {
    exchange::serve(answer)
}

fn answer(task: &str, request: &mut Message) -> Message {
    match task {
        "algorithms" => algorithms(),
        "cell" => cell::answer(request),
        "outline" => files::outline(request).unwrap_or_else(Message::error),
        "picture" => files::picture(request).unwrap_or_else(Message::error),
        "spectrum" => spectrum::of_sets(request).unwrap_or_else(Message::error),
        other => Message::error(format!("there is no task {other:?}")),
    }
}

/// Each algorithm's name, once under `algorithm` and again under each thing that it promises or can do.
fn algorithms() -> Message {
    let mut answer = Message::default();

    for &algorithm in Algorithm::ALL {
        let traits = [
            ("algorithm", true),
            ("separated", algorithm.is_separated()),
            ("maximal", algorithm.is_maximal()),
            ("unbiased", algorithm.is_unbiased()),
            ("torus", algorithm.can(Capability::Torus)),
            ("window", algorithm.can(Capability::Window)),
            ("shape", algorithm.can(Capability::Shape)),
            ("picture", algorithm.can(Capability::RadiusMap)),
            ("times", algorithm.can(Capability::ArrivalTimes)),
        ];
        for (name, holds) in traits {
            if holds {
                answer.add_text(name, algorithm.name());
            }
        }
    }
    answer
}
