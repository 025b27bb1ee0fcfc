//! CSV, as a spreadsheet or a script saves it.

use std::io::Read;

use csv::StringRecord;
use serde_json::Value;

use super::lines::ShortLines;
use super::record::{Field, Mapping, Object, Record, Records, trim};

pub struct Header {
    delimiter: u8,
    names: StringRecord,
}

impl Header {
    /// `None` unless it has the address, the hash and every column that was named.
    pub fn of(line: &str, mapping: &Mapping) -> Option<Self> {
        b",;\t|".iter().find_map(|&delimiter| {
            let names = csv_reader(line.as_bytes(), delimiter)
                .into_records()
                .next()?
                .ok()?;
            let blank = object_of(&names, std::iter::empty());
            let blank = Record::new(&blank, mapping);
            let mut needed = mapping
                .0
                .iter()
                .map(|(field, _)| *field)
                .chain([Field::Email, Field::PasswordHash]);
            needed
                .all(|field| mapping.name_of(field) == Some("") || !blank.all(field).is_empty())
                .then_some(Self { delimiter, names })
        })
    }
}

/// Of two columns with one name, the first counts.
fn object_of(names: &StringRecord, cells: impl Iterator<Item = Value>) -> Object {
    let mut object = Object::new();
    for (name, cell) in names
        .iter()
        .zip(cells.chain(std::iter::repeat(Value::Null)))
    {
        object.entry(name).or_insert(cell);
    }
    object
}

fn csv_reader<R: Read>(source: R, delimiter: u8) -> csv::Reader<R> {
    csv::ReaderBuilder::new()
        .delimiter(delimiter)
        .has_headers(false)
        .flexible(true)
        .from_reader(source)
}

pub fn records<'a>(
    source: impl Read + 'a,
    header_line: u64,
    Header { delimiter, names }: Header,
) -> Records<'a> {
    let mut records = csv_reader(ShortLines::new(source), delimiter).into_records();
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
        let line =
            (header_line + records.reader().position().line()).saturating_sub(1 + line_breaks);
        // A note may span lines, but a cell that has swallowed further rows has an unclosed quote.
        let swallows_rows = |cell: &str| {
            cell.lines().skip(1).any(|line| {
                line.contains('@')
                    && line.contains(char::from(delimiter))
                    && line.contains(['$', ':'])
            })
        };
        // After a delimiter and a space, the reader leaves a cell's quotes in place.
        let value = |cell| Value::from(trim(cell).trim_matches('"'));
        let record = if cells.iter().any(swallows_rows) {
            Err(format!(
                "a quote is not closed, so the next {line_breaks} lines were not read either"
            ))
        } else {
            Ok(object_of(&names, cells.iter().map(value)))
        };
        Some(Ok((line, record)))
    }))
}
