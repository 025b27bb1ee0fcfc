//! What nearly every page needs.

use pds_accounts::Account;
use pds_types::Timestamp;
pub use pds_types::paths;
pub use pds_words::{Words, date, words};
pub use secrecy::ExposeSecret;

pub use crate::page::{Field, Form, Page, Row, link};
pub use crate::request::unknown_form;
pub use crate::{Answer, Outcome, PageRequest, Refusal};

/// Goes to a page that then shows one of the fixed notices.
pub fn done(path: &str, notice: &str) -> Outcome<Answer> {
    Ok(Answer::GoTo(link(path, &[("done", notice)])))
}

/// The link in the mail fills it in.
pub fn mailed_code(request: &PageRequest) -> Field {
    Field::code(words!("mailed-code")).holding(request.parameter("token"))
}

pub fn when(request: &PageRequest, time: Timestamp) -> Words {
    pds_words::recent_or_date(time, request.accounts.now())
}

pub fn last_used(request: &PageRequest, time: Option<Timestamp>) -> Words {
    match time {
        Some(time) => words!("last-used", time = when(request, time)),
        None => words!("never-used"),
    }
}

pub fn at_handle(account: &Account) -> Words {
    Words::literal(format!("@{}", account.shown_handle()))
}
