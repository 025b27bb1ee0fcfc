//! JSON Lines, an array of users, or an object that has one as `users`. None is held whole.

use std::io::{self, BufRead, BufReader, Bytes, Read};

use anyhow::{Result, bail, ensure};

use super::lines::{MAX_LEN, ShortLines, too_long};
use super::record::{Object, Records, trim};

fn parse(text: &[u8]) -> Result<Object, String> {
    serde_json::from_slice(text).map_err(|_| "it is not one JSON object".to_owned())
}

/// By its first line.
pub fn is_one_document(line: &str) -> bool {
    match line.strip_prefix('[') {
        Some(rest) => rest.is_empty() || rest.trim_start().starts_with(['{', ']']),
        None => match parse(line.as_bytes()) {
            Ok(object) => object.get("users").is_some_and(|users| users.is_array()),
            Err(_) => {
                line == "{"
                    || line.starts_with('{')
                        && (line.contains("\"users\"") || line.len() > MAX_LEN / 2)
            }
        },
    }
}

pub fn lines<'a>(source: impl Read + 'a, first_line: u64) -> Records<'a> {
    let lines = (first_line..).zip(BufReader::new(ShortLines::new(source)).lines());
    let filled = lines.filter(|(_, line)| !line.as_ref().is_ok_and(|line| trim(line).is_empty()));
    Box::new(filled.map(|(number, line)| Ok((number, parse(trim(&line?).as_bytes())))))
}

pub fn document<'a>(source: impl BufRead + 'a, first_line: u64) -> Result<Records<'a>> {
    let mut scanner = Scanner {
        bytes: source.bytes(),
        line: first_line,
        depth: 0,
        string: Vec::new(),
        place: Place::Outside,
    };
    loop {
        match scanner.next()? {
            Some((b'[', true))
                if scanner.depth == 1 || scanner.depth == 2 && scanner.string == b"users" =>
            {
                break;
            }
            Some(_) => {}
            None => bail!("this JSON is neither an array nor an object with one named users"),
        }
    }
    let depth = scanner.depth;
    Ok(Box::new(
        std::iter::from_fn(move || scanner.element(depth).transpose()).fuse(),
    ))
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Place {
    Outside,
    InString,
    AfterBackslash,
}

/// Finds where elements end, and leaves the rest to the parser.
struct Scanner<R> {
    bytes: Bytes<R>,
    line: u64,
    depth: i64,
    /// The last one, undecoded.
    string: Vec<u8>,
    place: Place,
}

impl<R: BufRead> Scanner<R> {
    /// A byte, and whether it is outside strings.
    fn next(&mut self) -> io::Result<Option<(u8, bool)>> {
        let Some(byte) = self.bytes.next().transpose()? else {
            return Ok(None);
        };
        self.line += u64::from(byte == b'\n');
        let is_outside = self.place == Place::Outside;
        match (self.place, byte) {
            (Place::Outside, b'{' | b'[') => self.depth += 1,
            (Place::Outside, b'}' | b']') => self.depth -= 1,
            (Place::Outside, b'"') => {
                self.string.clear();
                self.place = Place::InString;
            }
            (Place::Outside, _) => {}
            (Place::InString, b'"') => self.place = Place::Outside,
            (Place::InString, b'\\') => self.place = Place::AfterBackslash,
            _ if self.string.len() > MAX_LEN => return Err(too_long()),
            _ => {
                self.string.push(byte);
                self.place = Place::InString;
            }
        }
        Ok(Some((byte, is_outside)))
    }

    /// The next one of the array that is open at `depth`.
    fn element(&mut self, depth: i64) -> Result<Option<(u64, Result<Object, String>)>> {
        let mut text = Vec::new();
        let mut line = self.line;
        while self.depth >= depth {
            let Some((byte, is_outside)) = self.next()? else {
                self.depth = 0;
                bail!("the file ends in the middle of its users");
            };
            if self.depth < depth || is_outside && byte == b',' && self.depth == depth {
                if !text.is_empty() {
                    return Ok(Some((line, parse(&text))));
                }
            } else if text.is_empty() && byte.is_ascii_whitespace() {
                line = self.line;
            } else {
                ensure!(text.len() < MAX_LEN, too_long());
                text.push(byte);
            }
        }
        Ok(None)
    }
}
