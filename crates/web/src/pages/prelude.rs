//! What nearly every page needs.

use std::str::FromStr;

use pds_accounts::Account;
pub use pds_i18n::{Message, date, message};
use pds_types::{Email, Timestamp, text};
pub use pds_types::{Password, paths};
pub use secrecy::{ExposeSecret, SecretString};
pub use serde::Deserialize;

pub use crate::fields::Tick;
pub use crate::guards::*;
pub use crate::page::{
    Cell, Column, Field, Form, Icon, Page, Row, Table, TableRow, Target, Tone, link,
};
pub use crate::refusal::{PageResult, Refusal};
pub use crate::request::PageRequest;
pub use crate::response::Answer;

/// Goes to a page that then shows one of the fixed notices.
pub fn done(path: &str, notice: &str) -> PageResult<Answer> {
    Ok(Answer::GoTo(link(path, &[("done", notice)])))
}

/// The same, for a step that may be on the way to an app.
pub fn done_on_the_way(request: &PageRequest, path: &str, notice: &str) -> PageResult<Answer> {
    Ok(Answer::GoTo(request.step(path, &[("done", notice)])))
}

/// The same, for the last step on such a way.
pub fn go_on_or_done(request: &PageRequest, path: &str, notice: &str) -> PageResult<Answer> {
    Ok(Answer::GoTo(
        request.next_or(&link(path, &[("done", notice)])),
    ))
}

/// The link in the mail fills it in.
pub fn mailed_code(request: &PageRequest) -> Field {
    Field::code(message!("mailed-code")).holding(&request.common.token)
}

pub fn parse<T: FromStr>(typed: &str, complaint: Message) -> PageResult<T> {
    typed.trim().parse().map_err(|_| Refusal::saying(complaint))
}

/// A whole number from 1 to `most`.
pub fn parse_count(typed: &str, most: u16) -> PageResult<u16> {
    let count = text::normalize_ascii(typed).parse().ok();
    let count = count.filter(|count| (1..=most).contains(count));
    count.ok_or_else(|| Refusal::saying(message!("error-number", most = i64::from(most))))
}

pub fn parse_email(typed: &str) -> PageResult<Email> {
    parse(typed, message!("error-email"))
}

/// `None` if the field was left blank.
pub fn given(typed: &str) -> Option<&str> {
    Some(typed.trim()).filter(|typed| !typed.is_empty())
}

pub fn secret_if_given(typed: SecretString) -> Option<SecretString> {
    Some(typed).filter(|typed| given(typed.expose_secret()).is_some())
}

pub fn when(request: &PageRequest, time: Timestamp) -> Message {
    pds_i18n::recent_or_date(time, request.accounts.now())
}

pub fn last_used(request: &PageRequest, time: Option<Timestamp>) -> Message {
    match time {
        Some(time) => message!("last-used", time = when(request, time)),
        None => message!("never-used"),
    }
}

pub fn at_handle(account: &Account) -> Message {
    Message::literal(format!("@{}", account.shown_handle()))
}

/// For a file's name, so that the downloads of several accounts can be told apart.
pub fn file_of(account: &Account, what: &str) -> String {
    format!("{}-{what}", account.shown_handle())
}

pub fn on_or_off(is_on: bool) -> (Tone, Message) {
    match is_on {
        true => (Tone::Good, message!("on")),
        false => (Tone::Neutral, message!("off")),
    }
}
