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

/// For what can only be ASCII, such as a code or a handle. Japanese, Chinese and Korean keyboards type
/// full-width forms, and their hyphen may be any of several dashes.
pub fn normalize_ascii(typed: &str) -> String {
    let narrow = |c: char| match c {
        '\u{ff01}'..='\u{ff5e}' => char::from_u32(u32::from(c) - 0xfee0).unwrap_or(c),
        '\u{2010}'..='\u{2015}' | '\u{2212}' | '\u{30fc}' | '\u{ff70}' => '-',
        '\u{3002}' => '.',
        '\u{a0}' | '\u{3000}' => ' ',
        _ => c,
    };
    normalize(&typed.chars().map(narrow).collect::<String>())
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
