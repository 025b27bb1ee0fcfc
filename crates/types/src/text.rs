//! The one normaliser for what people type and paste.

/// Direction and zero-width marks, which ride along when text is copied from a page.
fn is_invisible(c: char) -> bool {
    matches!(
        c,
        '\u{ad}' | '\u{61c}' | '\u{180e}' | '\u{200b}'..='\u{200f}' | '\u{202a}'..='\u{202e}'
            | '\u{2060}'..='\u{2064}' | '\u{2066}'..='\u{2069}' | '\u{feff}'
    )
}

/// Drops invisible marks and surrounding space, and lowers the case.
pub fn normalize(typed: &str) -> String {
    let visible: String = typed.chars().filter(|&c| !is_invisible(c)).collect();
    visible.trim().to_lowercase()
}

/// At most `max_chars` of a stranger's text, without anything that could steer a terminal or
/// reorder a line.
pub fn printable(text: &str, max_chars: usize) -> String {
    text.chars()
        .filter(|&c| !is_invisible(c))
        .map(|c| {
            if c.is_control() || matches!(c, '\u{2028}' | '\u{2029}') {
                ' '
            } else {
                c
            }
        })
        .take(max_chars)
        .collect()
}

/// What editors leave around a value: space, invisible marks, or the end-of-file mark of old
/// Windows tools.
pub fn is_padding(c: char) -> bool {
    c.is_whitespace() || is_invisible(c) || c == '\u{1a}'
}
