//! A join has a row for each way in which a user signs in, and only one of them has the password.

use std::collections::HashSet;

use super::record::{Field, Record};
use crate::import::Row;

#[derive(Default)]
pub struct JoinedRows {
    without_password: Vec<(String, Row)>,
    given_out: HashSet<String>,
}

impl JoinedRows {
    /// `None` if it has to wait, in case a later row has the user's password.
    pub fn pass(&mut self, source: &Record, row: Row) -> Option<Row> {
        let (Some(_), Ok(Some(email))) = (source.named("providerid"), source.text(Field::Email))
        else {
            return Some(row);
        };
        if source.text(Field::PasswordHash) == Ok(None) {
            self.without_password.push((email.to_lowercase(), row));
            return None;
        }
        self.given_out.insert(email.to_lowercase());
        Some(row)
    }

    /// For the end of the file: a user who had no such row.
    pub fn next_left_over(&mut self) -> Option<Row> {
        loop {
            let (email, row) = self.without_password.pop()?;
            if self.given_out.insert(email) {
                return Some(row);
            }
        }
    }
}
