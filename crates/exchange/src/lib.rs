//! How JavaScript and WebAssembly pass arrays to each other. The other half is `web/src/exchange.ts`.
//!
//! JavaScript sends a [`Message`] that names a task, and gets one back. A module exports a function
//! `chockfull_run` that calls [`serve`].

mod exports;
mod message;

pub use exports::serve;
pub use message::Message;
