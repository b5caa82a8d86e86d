//! What a job needs from its front end.

use std::sync::{Mutex, PoisonError};

use crate::error::Error;

/// The most threads that a front end may be asked for.
pub const MAX_THREADS: u64 = 1024;

/// How a front end's users write the name of an option.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Spelling {
    /// As `--max-points`.
    Flags,
    /// As `max_points`.
    Keywords,
    /// As `maxPoints`.
    Properties,
}

impl Spelling {
    /// An option, given in words with hyphens between them.
    pub(crate) fn of(self, option: &str) -> String {
        match self {
            Self::Flags => format!("--{option}"),
            Self::Keywords => option.replace('-', "_"),
            Self::Properties => camel_case(option),
        }
    }

    /// An option with a list of numbers as its value.
    pub(crate) fn with_values(self, option: &str, values: &[f64]) -> String {
        let values: Vec<String> = values.iter().map(f64::to_string).collect();
        match self {
            Self::Flags => format!("{} {}", self.of(option), values.join(",")),
            Self::Keywords => format!("{}=({})", self.of(option), values.join(", ")),
            Self::Properties => format!("{}: [{}]", self.of(option), values.join(", ")),
        }
    }

    /// An option with a text as its value.
    pub(crate) fn with_text(self, option: &str, text: &str) -> String {
        match self {
            Self::Flags => format!("{} {text}", self.of(option)),
            Self::Keywords => format!("{}=\"{text}\"", self.of(option)),
            Self::Properties => format!("{}: \"{text}\"", self.of(option)),
        }
    }

    /// An option that is on or off, when it is on.
    pub(crate) fn switched_on(self, option: &str) -> String {
        let value = match self {
            Self::Flags => "",
            Self::Keywords => "=True",
            Self::Properties => ": true",
        };
        self.of(option) + value
    }

    /// The refusal of a file, with any option that it names in this spelling.
    pub(crate) fn explain(self, error: &formats::ReadError) -> Error {
        let sign = if self == Self::Keywords { "=" } else { "" };
        Error::Refused(error.spelled(|option| self.of(option) + sign))
    }

    /// Several options with their values.
    pub(crate) fn join(self, options: &[String]) -> String {
        options.join(if self == Self::Flags { " " } else { ", " })
    }

    /// The refusal of an option that would do nothing without another.
    pub(crate) fn needs(self, option: &str, other: &str) -> Error {
        Error::Refused(format!("{} needs {}", self.of(option), self.of(other)))
    }
}

fn camel_case(option: &str) -> String {
    let mut words = option.split('-');
    let mut name = words.next().unwrap_or_default().to_owned();

    for word in words {
        let (initial, rest) = word.split_at(1);
        name += &initial.to_ascii_uppercase();
        name += rest;
    }
    name
}

/// The front end that runs a job.
pub trait Host: Sync {
    /// How messages should name options.
    fn spelling(&self) -> Spelling;

    /// Tells the user of something that does not stop the job.
    fn warn(&self, message: String);

    /// Tells the user how an input was understood. By default that is a warning too.
    fn note(&self, message: String) {
        self.warn(message);
    }

    /// The bytes that a job may use. The allocator is asked as well.
    fn available_memory(&self) -> u64 {
        u64::MAX
    }
}

/// A [`Host`] that keeps the warnings, for a front end that shows them afterwards.
#[derive(Debug)]
pub struct Recorder {
    spelling: Spelling,
    warnings: Mutex<Vec<String>>,
    memory: u64,
}

impl Recorder {
    /// A host with no warnings yet.
    pub fn new(spelling: Spelling) -> Self {
        Self { spelling, warnings: Mutex::default(), memory: u64::MAX }
    }

    /// The same, with only so many bytes of memory.
    #[must_use]
    pub fn with_memory(self, memory: u64) -> Self {
        Self { memory, ..self }
    }

    /// Takes the warnings so far, in order.
    pub fn take_warnings(&self) -> Vec<String> {
        std::mem::take(&mut self.warnings.lock().unwrap_or_else(PoisonError::into_inner))
    }
}

impl Host for Recorder {
    fn spelling(&self) -> Spelling {
        self.spelling
    }

    fn warn(&self, message: String) {
        self.warnings.lock().unwrap_or_else(PoisonError::into_inner).push(message);
    }

    fn available_memory(&self) -> u64 {
        self.memory
    }
}
