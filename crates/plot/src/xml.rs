//! Text inside XML and HTML.

/// Text as XML and HTML must have it to keep it text.
pub fn escape(text: &str) -> String {
    let legal = text.replace(
        |c: char| (c.is_control() && c != '\n') || c == '\u{fffe}' || c == '\u{ffff}',
        "\u{fffd}",
    );
    legal.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;")
}
