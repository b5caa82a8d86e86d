//! Why a file cannot be read.

use std::fmt;
use std::path::Path;

/// How many characters of a user's text a message shows.
const QUOTED_CHARACTERS: usize = 40;

/// How many items of a list a message shows.
const LISTED_ITEMS: usize = 12;

/// Why a file cannot be read, with the file and the line where they are known.
///
/// # Examples
///
/// ```
/// let error = chockfull_formats::parse_points(b"x,y\n1,2\n3,four\n", None, None).unwrap_err();
/// assert_eq!(error.line(), Some(3));
/// assert_eq!(error.to_string(), r#"line 3: "four" is not a number"#);
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ReadError {
    file: Option<String>,
    line: Option<usize>,
    cause: String,
    way_out: Option<WayOut>,
}

/// Advice that names an option, which each front end spells in its own way.
#[derive(Clone, Debug, PartialEq, Eq)]
struct WayOut {
    before: &'static str,
    option: &'static str,
    after: String,
}

impl ReadError {
    pub(crate) fn new(cause: impl fmt::Display) -> Self {
        Self { file: None, line: None, cause: cause.to_string(), way_out: None }
    }

    pub(crate) fn at(line: usize, cause: impl fmt::Display) -> Self {
        Self { line: Some(line), ..Self::new(cause) }
    }

    /// Adds advice that names an option, between two texts.
    pub(crate) fn advising(self, before: &'static str, option: &'static str, after: &str) -> Self {
        Self { way_out: Some(WayOut { before, option, after: after.into() }), ..self }
    }

    /// The same error with other advice in place of any that names an option.
    pub(crate) fn advising_instead(self, advice: &str) -> Self {
        if self.way_out.is_none() {
            return self;
        }
        Self { cause: format!("{}; {advice}", self.cause), way_out: None, ..self }
    }

    /// The same error, at this line unless it has one.
    pub(crate) fn or_at(self, line: usize) -> Self {
        Self { line: self.line.or(Some(line)), ..self }
    }

    /// The same error at this line, whichever it had.
    pub(crate) fn moved_to(self, line: usize) -> Self {
        Self { line: Some(line), ..self }
    }

    /// Says in which part of the file it is.
    pub(crate) fn within(self, part: impl fmt::Display) -> Self {
        Self { cause: format!("{part}: {}", self.cause), ..self }
    }

    pub(crate) fn in_file(self, path: &Path) -> Self {
        let name = if path == Path::new("-") {
            "standard input".into()
        } else {
            path.display().to_string()
        };
        Self { file: Some(name), ..self }
    }

    /// The line at fault, counted from 1.
    pub fn line(&self) -> Option<usize> {
        self.line
    }

    /// The message, with any option that it names spelled by `spell`. As text, an error has the
    /// command's spelling.
    ///
    /// # Examples
    ///
    /// ```
    /// let error = chockfull_formats::parse_points(b"x0,y0,x1,y1\n1,2,3,4\n", None, None).unwrap_err();
    /// assert!(error.to_string().ends_with("with --columns"));
    /// assert!(error.spelled(|option| format!("{option}=")).ends_with("with columns="));
    /// ```
    pub fn spelled(&self, spell: impl Fn(&str) -> String) -> String {
        let place = match (&self.file, self.line) {
            (Some(file), Some(line)) => format!("{file}, line {line}: "),
            (Some(file), None) => format!("{file}: "),
            (None, Some(line)) => format!("line {line}: "),
            (None, None) => String::new(),
        };
        let advice = match &self.way_out {
            Some(WayOut { before, option, after }) => format!("; {before}{}{after}", spell(option)),
            None => String::new(),
        };
        format!("{place}{}{advice}", self.cause)
    }
}

impl fmt::Display for ReadError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.spelled(|option| format!("--{option}")))
    }
}

impl std::error::Error for ReadError {}

/// The start of a user's text, safe to print in a message.
pub(crate) fn quoted(text: &str) -> String {
    let start: String = text.chars().take(QUOTED_CHARACTERS).collect();
    let ellipsis = if start.len() < text.len() { "…" } else { "" };
    format!("{start:?}{ellipsis}")
}

/// The first few of some items, between commas.
pub(crate) fn listed(items: impl IntoIterator<Item = String>) -> String {
    let mut items = items.into_iter();
    let list = items.by_ref().take(LISTED_ITEMS).collect::<Vec<_>>().join(", ");

    match items.count() {
        0 => list,
        more => format!("{list} and {more} more"),
    }
}

/// A number of things, such as "1 row" or "2 rows".
pub(crate) fn counted(count: usize, thing: &str) -> String {
    format!("{count} {thing}{}", if count == 1 { "" } else { "s" })
}
