//! A list of users, as a spreadsheet or a script saves it.

use std::io::{self, BufRead, BufReader, Cursor, Read};

use anyhow::{Context, Result, ensure};
use encoding_rs::{Encoding, UTF_8};
use encoding_rs_io::DecodeReaderBytesBuilder;
use pds_accounts::account::import::{ImportedAccount, ImportedIdentity};
use pds_types::text;
use serde_json::{Map, Value};

use super::{Row, field};
use crate::settings::env_file::encoding_of;

/// Titles, notes and Excel's `sep=` line may stand above the header.
const MOST_LINES_ABOVE_HEADER: usize = 20;

/// What each of our three fields may be called, once case and punctuation are dropped.
const NAMES: [&[&str]; 3] = [
    &["email", "emailaddress"],
    &["passwordhash", "password"],
    &["handle"],
];

type Rows<'a> = Box<dyn Iterator<Item = Result<Row>> + 'a>;

pub fn read<'a>(file: impl Read + 'a, encoding: Option<&'static Encoding>) -> Result<Rows<'a>> {
    let mut file = BufReader::new(file);
    let encoding = encoding_of(file.fill_buf()?).or(encoding).unwrap_or(UTF_8);
    let decoded = DecodeReaderBytesBuilder::new()
        .encoding(Some(encoding))
        .strip_bom(true)
        .build(file);
    let mut lines = BufReader::new(UnixLines {
        inner: decoded.chain(&b"\n"[..]),
        after_cr: false,
    });
    let mut number = 0;
    let mut skipped_text = 0;
    loop {
        let mut line = String::new();
        let more = lines.read_line(&mut line)? > 0 && skipped_text <= MOST_LINES_ABOVE_HEADER;
        ensure!(
            more,
            "found neither JSON Lines nor a header row with the columns email and password_hash"
        );
        number += 1;
        if trim(&line).starts_with('{') {
            return Ok(json_rows(Cursor::new(line).chain(lines), number));
        }
        if let Some((delimiter, columns)) = header(&line) {
            return Ok(csv_rows(lines, number, delimiter, columns));
        }
        skipped_text += usize::from(!trim(&line).is_empty());
    }
}

/// Turns CRLF and a lone CR into LF, so that line numbers are those that an editor shows.
struct UnixLines<R> {
    inner: R,
    after_cr: bool,
}

impl<R: Read> Read for UnixLines<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        loop {
            let read = self.inner.read(buffer)?;
            let mut kept = 0;
            for index in 0..read {
                let byte = buffer[index];
                if !(std::mem::replace(&mut self.after_cr, byte == b'\r') && byte == b'\n') {
                    buffer[kept] = if byte == b'\r' { b'\n' } else { byte };
                    kept += 1;
                }
            }
            if kept > 0 || read == 0 {
                return Ok(kept);
            }
        }
    }
}

fn trim(cell: &str) -> &str {
    cell.trim_matches(text::is_padding)
}

/// Where each of our fields stands among `names`.
fn locate<'a>(names: impl Iterator<Item = &'a str>) -> [Option<usize>; 3] {
    let plain: Vec<_> = names
        .map(|name| {
            name.to_lowercase()
                .replace(|c: char| !c.is_alphanumeric(), "")
        })
        .collect();
    NAMES.map(|known| {
        known
            .iter()
            .find_map(|known| plain.iter().position(|name| name == known))
    })
}

fn csv_reader<R: Read>(source: R, delimiter: u8) -> csv::Reader<R> {
    csv::ReaderBuilder::new()
        .delimiter(delimiter)
        .has_headers(false)
        .flexible(true)
        .from_reader(source)
}

fn header(line: &str) -> Option<(u8, [Option<usize>; 3])> {
    b",;\t|".iter().find_map(|&delimiter| {
        let names = csv_reader(line.as_bytes(), delimiter)
            .into_records()
            .next()?
            .ok()?;
        Some((delimiter, locate(names.iter())))
            .filter(|(_, [email, hash, _])| email.is_some() && hash.is_some())
    })
}

fn csv_rows<'a>(
    source: impl Read + 'a,
    header_line: u64,
    delimiter: u8,
    columns: [Option<usize>; 3],
) -> Rows<'a> {
    let mut records = csv_reader(source, delimiter).into_records();
    Box::new(std::iter::from_fn(move || {
        let cells = match records.find(|record| {
            !record
                .as_ref()
                .is_ok_and(|cells| cells.iter().all(|cell| trim(cell).is_empty()))
        })? {
            Ok(cells) => cells,
            Err(error) => return Some(Err(error.into())),
        };
        // A record's own position is that of any blank lines before it, so count back from its end.
        let line_breaks = cells.as_slice().trim_end().matches('\n').count() as u64;
        let label = format!(
            "line {}",
            (header_line + records.reader().position().line()).saturating_sub(1 + line_breaks)
        );
        // A note may span lines, but a cell that has swallowed further rows has an unclosed quote.
        let swallows_rows = |cell: &str| {
            cell.lines().skip(1).any(|line| {
                line.contains('@')
                    && line.contains(char::from(delimiter))
                    && line.contains(['$', ':'])
            })
        };
        // After a delimiter and a space, the reader leaves a cell's quotes in place.
        let cell = |column: Option<usize>| {
            trim(
                column
                    .and_then(|column| cells.get(column))
                    .unwrap_or_default(),
            )
            .trim_matches('"')
        };
        let record = if cells.iter().any(swallows_rows) {
            Err(format!(
                "a quote is not closed, so the next {line_breaks} lines were not read either"
            ))
        } else {
            account(columns.map(cell))
        };
        Some(Ok(Row { label, record }))
    }))
}

fn json_rows<'a>(source: impl BufRead + 'a, first_line: u64) -> Rows<'a> {
    let parse = |line: &str| {
        let object: Map<String, Value> =
            serde_json::from_str(line).map_err(|_| "it is not one JSON object")?;
        let cell =
            |column: Option<usize>| match column.and_then(|column| object.values().nth(column)) {
                None | Some(Value::Null) => Ok(""),
                Some(value) => value
                    .as_str()
                    .map(trim)
                    .ok_or("email, password_hash and handle must be text"),
            };
        let [email, hash, handle] = locate(object.keys().map(String::as_str));
        account([cell(email)?, cell(hash)?, cell(handle)?])
    };
    Box::new(
        (first_line..)
            .zip(source.lines())
            .filter_map(move |(number, line)| {
                let row = |line: String| {
                    (!trim(&line).is_empty()).then(|| Row {
                        label: format!("line {number}"),
                        record: parse(trim(&line)),
                    })
                };
                line.context("could not read the file").map(row).transpose()
            }),
    )
}

fn account(cells @ [email, hash, handle]: [&str; 3]) -> Result<ImportedAccount, String> {
    if cells
        .iter()
        .any(|cell| cell.contains(char::REPLACEMENT_CHARACTER))
    {
        return Err(
            "it is not UTF-8; name the file's encoding, as in --encoding windows-1252".to_owned(),
        );
    }
    Ok(ImportedAccount {
        email: field("email", email)?,
        password_hash: field("password_hash", hash)?,
        identity: ImportedIdentity::New {
            handle: (!handle.is_empty()).then(|| handle.to_owned()),
        },
    })
}
