//! A list of users, as another service exports it or a spreadsheet saves it.

mod hashes;
mod joins;
mod json;
mod lines;
mod record;
mod standing;
mod table;

use std::io::{BufRead, BufReader, Cursor, Read};

use anyhow::{Result, ensure};
use encoding_rs::{Encoding, UTF_8};
use encoding_rs_io::DecodeReaderBytesBuilder;
use pds_accounts::account::import::{ImportedAccount, ImportedIdentity, Newcomer};
use pds_crypto::PasswordHash;
use serde_json::Value;

pub use self::hashes::FirebaseParameters;
use self::joins::JoinedRows;
use self::lines::{MAX_LEN, UnixLines, too_long};
pub use self::record::{Field, Mapping};
use self::record::{Object, Record, Records, trim};
use self::table::Header;
use super::{Row, field};
use crate::settings::env_file::encoding_of;

/// Titles, notes and Excel's `sep=` line may stand above the header.
const MOST_LINES_ABOVE_HEADER: usize = 20;

#[derive(Default)]
pub struct Options {
    pub encoding: Option<&'static Encoding>,
    pub mapping: Mapping,
    pub firebase: Option<FirebaseParameters>,
}

pub fn read<'a>(
    file: impl Read + 'a,
    options: &'a Options,
) -> Result<impl Iterator<Item = Result<Row>> + 'a> {
    let mut records = records(file, options)?;
    let mut joined = JoinedRows::default();
    Ok(std::iter::from_fn(move || {
        let next = records.find_map(|found| {
            found
                .map(|(line, object)| row(line, object, options, &mut joined))
                .transpose()
        });
        next.or_else(|| joined.next_left_over().map(Ok))
    }))
}

fn row(
    line: u64,
    object: Result<Object, String>,
    options: &Options,
    joined: &mut JoinedRows,
) -> Option<Row> {
    let label = format!("line {line}");
    let object = match object {
        Ok(object) => without_django_wrapping(object)?,
        Err(reason) => {
            return Some(Row {
                label,
                record: Err(reason),
            });
        }
    };
    let source = Record::new(&object, &options.mapping);
    let record = account(&source, options);
    joined.pass(&source, Row { label, record })
}

fn records<'a>(file: impl Read + 'a, options: &Options) -> Result<Records<'a>> {
    let mut file = BufReader::new(file);
    let encoding = encoding_of(file.fill_buf()?)
        .or(options.encoding)
        .unwrap_or(UTF_8);
    let decoded = DecodeReaderBytesBuilder::new()
        .encoding(Some(encoding))
        .strip_bom(true)
        .build(file);
    let mut rest = BufReader::new(UnixLines::new(decoded.chain(&b"\n"[..])));
    let mut number = 0;
    let mut skipped_text = 0;
    loop {
        let mut bytes = Vec::new();
        let len = rest
            .by_ref()
            .take(MAX_LEN as u64)
            .read_until(b'\n', &mut bytes)?;
        ensure!(
            len > 0 && skipped_text <= MOST_LINES_ABOVE_HEADER,
            "found neither JSON nor a header row with the columns email and password_hash; see --map"
        );
        number += 1;
        let line = String::from_utf8_lossy(&bytes).into_owned();
        if json::is_one_document(trim(&line)) {
            return json::document(Cursor::new(bytes).chain(rest), number);
        }
        ensure!(len < MAX_LEN, too_long());
        if trim(&line).starts_with('{') {
            return Ok(json::lines(Cursor::new(bytes).chain(rest), number));
        }
        if let Some(header) = Header::of(&line, &options.mapping) {
            return Ok(table::records(rest, number, header));
        }
        skipped_text += usize::from(!trim(&line).is_empty());
    }
}

/// `dumpdata` wraps each row of every model. `None` for one that is no user.
fn without_django_wrapping(mut object: Object) -> Option<Object> {
    if !object.contains_key("model") || !object.get("fields").is_some_and(Value::is_object) {
        return Some(object);
    }
    match object.remove("fields")? {
        Value::Object(fields)
            if fields.contains_key("password") && fields.contains_key("last_login") =>
        {
            Some(fields)
        }
        _ => None,
    }
}

fn account(record: &Record, options: &Options) -> Result<ImportedAccount, String> {
    let email = field("email", record.text(Field::Email)?.unwrap_or_default())?;
    let hash = hashes::find(record, options.firebase.as_ref())?;
    let newcomer = Newcomer {
        has_password: hash.is_some(),
        handle: record.text(Field::Handle)?.map(str::to_owned),
        username: record
            .text(Field::Username)
            .unwrap_or_default()
            .map(str::to_owned),
        is_email_confirmed: standing::is_confirmed(record, &email),
        ban: standing::ban(record)?,
    };
    Ok(ImportedAccount {
        email,
        password_hash: hash.unwrap_or_else(PasswordHash::dummy),
        identity: ImportedIdentity::New(newcomer),
    })
}
