//! Env files as Docker, shells and Windows editors write them.
//!
//! The dotenv crates expand `$` in passwords, refuse the unquoted spaces that a `pds.env` may have,
//! and quote the offending line, secret and all, in their errors.

use std::collections::BTreeMap;
use std::path::Path;

use anyhow::{Context, Result, anyhow};
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE};
use pds_types::text;

use super::Vars;
use super::vars::{KNOWN, NODE_OPTIONS, is_ours_to_read};

/// The environment, over the given file or else `./.env`.
pub fn with_environment(file: Option<&Path>) -> Result<Vars> {
    let mut vars = environment()?;
    if let Some(file) = file.or(Some(Path::new(".env")).filter(|file| file.is_file())) {
        // That of the operator's shell is not the PDS's.
        vars.remove(NODE_OPTIONS);
        vars.fill_from(read(file)?);
    }
    Ok(vars)
}

pub fn environment() -> Result<Vars> {
    let ours =
        std::env::vars_os().filter_map(|(name, value)| Some((name.into_string().ok()?, value)));
    let ours = ours
        .filter(|(name, _)| is_ours_to_read(name))
        .map(|(name, value)| match value.into_string() {
            Ok(value) => Ok((name, value)),
            Err(_) => Err(anyhow!("{name} must be valid UTF-8")),
        });
    ours.collect()
}

/// A setting as Docker Compose and a shell both read it.
pub fn line(name: &str, value: &str) -> String {
    let is_plain = |c: char| c.is_ascii_alphanumeric() || "%+,-./:=@[]_".contains(c);
    match value {
        _ if value.chars().all(is_plain) => format!("{name}={value}"),
        _ if !value.contains('\'') => format!("{name}='{value}'"),
        _ => format!(
            "{name}=\"{}\"",
            value.replace('\\', "\\\\").replace('"', "\\\"")
        ),
    }
}

pub fn read(path: &Path) -> Result<Vars> {
    let bytes =
        std::fs::read(path).with_context(|| format!("could not read {}", path.display()))?;
    parse(&bytes).with_context(|| path.display().to_string())
}

/// Names the settings of ours in which Docker Compose would expand a `$`, as we do not.
pub fn differences_from_compose(path: &Path) -> Option<String> {
    let text = decode(&std::fs::read(path).ok()?);
    let mut differs = BTreeMap::new();
    for line in text.lines().map(|line| line.trim_matches(text::is_padding)) {
        if let (Ok((name, _)), Some((_, written))) = (setting(line), line.split_once('=')) {
            differs.insert(name, is_expanded_by_compose(written.trim_start()));
        }
    }
    differs.retain(|name, differs| *differs && KNOWN.contains(&name.as_str()));
    (!differs.is_empty()).then(|| {
        format!(
            "{} has a $ in {}. Docker Compose expands that for the PDS, and pds-auth does not. Write the \
             value that you mean in single quotes, where $ is just $",
            path.display(),
            Vec::from_iter(differs.into_keys()).join(", "),
        )
    })
}

fn is_expanded_by_compose(written: &str) -> bool {
    let expandable = match written.chars().next() {
        Some('\'') => return false,
        Some('"') => written.replace("\\\\", " ").replace("\\$", " "),
        _ => without_comment(written).to_owned(),
    };
    let begins_a_name = |c: char| c.is_ascii_alphabetic() || "_{$".contains(c);
    expandable
        .match_indices('$')
        .any(|(at, _)| expandable[at + 1..].starts_with(begins_a_name))
}

/// The encoding that a file's first bytes show. UTF-16 without a mark shows by the zeros beside its
/// ASCII.
pub fn encoding_of(start: &[u8]) -> Option<&'static Encoding> {
    Encoding::for_bom(start)
        .map(|(encoding, _)| encoding)
        .or(match start {
            [1..=127, 0, ..] => Some(UTF_16LE),
            [0, 1..=127, ..] => Some(UTF_16BE),
            _ => None,
        })
}

fn decode(bytes: &[u8]) -> String {
    let (text, _) = encoding_of(bytes)
        .unwrap_or(UTF_8)
        .decode_with_bom_removal(bytes);
    text.replace("\r\n", "\n")
}

pub fn parse(bytes: &[u8]) -> Result<Vars> {
    let text = decode(bytes);
    let lines = (1..).zip(
        text.split(['\n', '\r'])
            .map(|line| line.trim_matches(text::is_padding)),
    );
    let settings = lines.filter(|(_, line)| !line.is_empty() && !line.starts_with('#'));
    settings
        .map(|(number, line)| setting(line).map_err(|problem| anyhow!("line {number} {problem}")))
        .collect()
}

fn setting(line: &str) -> Result<(String, String), &'static str> {
    let line = line
        .strip_prefix("export")
        .filter(|rest| rest.starts_with(char::is_whitespace))
        .unwrap_or(line);
    let (name, written) = line
        .split_once('=')
        .ok_or("must have the form NAME=value")?;
    let name = text::printable(name.trim(), 200);
    if name.is_empty()
        || !name
            .chars()
            .all(|c| c.is_ascii_alphanumeric() || "_.-".contains(c))
    {
        return Err("must start with a name of letters, digits and underscores");
    }
    if written.contains([char::REPLACEMENT_CHARACTER, '\0']) {
        return Err("is not valid text; save the file as UTF-8");
    }
    let value = match written.trim_start().chars().next() {
        Some(quote @ ('"' | '\'')) => quoted(&written.trim_start()[1..], quote)?,
        Some('“' | '”' | '‘' | '’') => return Err("has curly quotes; use straight ones"),
        _ => None,
    };
    Ok((
        name,
        value.unwrap_or_else(|| without_comment(written).trim().to_owned()),
    ))
}

fn without_comment(text: &str) -> &str {
    let comment = text
        .match_indices('#')
        .find(|&(at, _)| text[..at].ends_with([' ', '\t']));
    comment.map_or(text, |(at, _)| &text[..at])
}

/// `None` if more follows the closing quote, as in `"A name" <a@example.com>`: then the quotes are
/// part of the value.
fn quoted(after_opening: &str, quote: char) -> Result<Option<String>, &'static str> {
    let mut value = String::new();
    let mut rest = after_opening.chars();
    while let Some(c) = rest.next() {
        match c {
            '\\' if quote == '"' && rest.as_str().starts_with(['"', '\\', '$']) => {
                value.extend(rest.next())
            }
            c if c == quote => {
                return Ok(without_comment(rest.as_str())
                    .trim()
                    .is_empty()
                    .then_some(value));
            }
            c => value.push(c),
        }
    }
    Err("has a quote that is never closed")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn values_arrive_as_meant() {
        for (line, value) in [
            ("PDS_SERVICE_NAME=Two words # a comment", "Two words"),
            ("export PDS_SERVICE_NAME = 'a $b #c'", "a $b #c"),
            (
                r#"PDS_SERVICE_NAME="say \"hi\" C:\new" # why"#,
                r#"say "hi" C:\new"#,
            ),
            (
                r#"PDS_SERVICE_NAME="Us, Inc." <a@example.com>"#,
                r#""Us, Inc." <a@example.com>"#,
            ),
            ("PDS_SERVICE_NAME=pa$$word#1==", "pa$$word#1=="),
            ("PDS_SERVICE_NAME=old\rPDS_SERVICE_NAME=new", "new"),
        ] {
            assert_eq!(
                parse(line.as_bytes()).unwrap().text("PDS_SERVICE_NAME"),
                Some(value)
            );
        }
    }

    #[test]
    fn a_dollar_sign_is_noticed_only_where_compose_acts_on_it() {
        for written in ["a$$b", "${HOME}", "a$b", r#""a$b""#, r#""a\\$b""#] {
            assert!(is_expanded_by_compose(written), "{written}");
        }
        for written in ["'a$$b'", r#""a\$b""#, "a$", "a$1", "a # $b"] {
            assert!(!is_expanded_by_compose(written), "{written}");
        }
    }

    #[test]
    fn windows_encodings_and_line_ends_are_read() {
        let utf16 = |text: &str, order: fn(u16) -> [u8; 2]| {
            text.encode_utf16().flat_map(order).collect::<Vec<u8>>()
        };
        let plain = "# note\r\n\r\nPDS_SERVICE_NAME=Café\r\n";
        let marked = format!("\u{feff}{plain}");
        for bytes in [
            marked.as_bytes().to_vec(),
            utf16(&marked, u16::to_le_bytes),
            utf16(&marked, u16::to_be_bytes),
            utf16(plain, u16::to_le_bytes),
        ] {
            assert_eq!(
                parse(&bytes).unwrap().text("PDS_SERVICE_NAME"),
                Some("Café")
            );
        }
    }

    #[test]
    fn an_error_names_the_line_and_not_its_text() {
        for bad in [
            &b"\nhush"[..],
            b"\nPDS_JWT_SECRET=\"hush",
            b"\nPDS_JWT_SECRET=hush\xe9",
        ] {
            let message = parse(bad).err().unwrap().to_string();
            assert!(
                message.starts_with("line 2 ") && !message.contains("hush"),
                "{message}"
            );
        }
    }
}
