//! Named arrays, which is all that crosses between JavaScript and Rust.

/// Numbers go as they are, so that none loses a bit and NaN gets its usual refusal.
pub(crate) enum Datum {
    Numbers(Vec<f64>),
    /// A file, or text in UTF-8.
    Bytes(Vec<u8>),
}

/// Named arrays. A name may come several times, which makes a list.
///
/// Each getter takes out the first array with its name. It is our own JavaScript that chooses the type of
/// an array, so a getter panics if that is the wrong one.
#[derive(Default)]
pub struct Message {
    pub(crate) entries: Vec<(String, Datum)>,
}

impl Message {
    /// The answer to a task that was refused. JavaScript throws the text.
    pub fn error(text: impl ToString) -> Self {
        let mut answer = Self::default();
        answer.add_text("error", text.to_string());
        answer
    }

    /// Adds an array of numbers.
    pub fn add_numbers(&mut self, name: &str, numbers: impl Into<Vec<f64>>) {
        self.entries.push((name.into(), Datum::Numbers(numbers.into())));
    }

    /// Adds a text.
    pub fn add_text(&mut self, name: &str, text: impl Into<String>) {
        self.entries.push((name.into(), Datum::Bytes(text.into().into_bytes())));
    }

    /// Whether the name is there.
    pub fn flag(&mut self, name: &str) -> bool {
        self.take(name).is_some()
    }

    /// An array of numbers.
    pub fn numbers(&mut self, name: &str) -> Option<Vec<f64>> {
        match self.take(name)? {
            Datum::Numbers(numbers) => Some(numbers),
            Datum::Bytes(_) => panic!("{name} should be numbers"),
        }
    }

    /// One number.
    pub fn number(&mut self, name: &str) -> Option<f64> {
        self.numbers(name)?.first().copied()
    }

    /// An array of bytes.
    pub fn bytes(&mut self, name: &str) -> Option<Vec<u8>> {
        match self.take(name)? {
            Datum::Bytes(bytes) => Some(bytes),
            Datum::Numbers(_) => panic!("{name} should be bytes"),
        }
    }

    /// A whole number of 64 bits, which an f64 could not hold. It comes as its bytes, the lowest first.
    pub fn whole(&mut self, name: &str) -> Option<u64> {
        Some(u64::from_le_bytes(*self.bytes(name)?.first_chunk()?))
    }

    /// A text.
    pub fn text(&mut self, name: &str) -> Option<String> {
        Some(String::from_utf8_lossy(&self.bytes(name)?).into_owned())
    }

    /// Every text with this name.
    pub fn texts(&mut self, name: &str) -> Vec<String> {
        std::iter::from_fn(|| self.text(name)).collect()
    }

    fn take(&mut self, name: &str) -> Option<Datum> {
        let index = self.entries.iter().position(|(found, _)| found == name)?;
        let (_, datum) = self.entries.remove(index);
        Some(datum)
    }
}
