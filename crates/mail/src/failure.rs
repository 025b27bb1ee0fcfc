//! Why a send failed, in words for an operator and without secrets.

use std::error::Error;
use std::time::Duration;

use pds_types::text;

const HIDDEN: &str = "[hidden]";

pub(crate) const NO_ANSWER: &str = "the port never answered; check the host and port, and whether a firewall or your hosting \
     provider blocks it";
const CANNOT_CONNECT: &str = "nothing accepted the connection; check the host and port";
const UNTRUSTED: &str = "its certificate is not trusted for this host name; for a private authority set \
     PDS_EMAIL_CA_FILE";
const DROPPED: &str = "the connection broke before the mail was accepted";

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Retry {
    /// The same mail would be refused again.
    Never,
    /// No sooner than this.
    After(Duration),
}

impl Retry {
    pub const SOON: Self = Self::After(Duration::ZERO);
}

#[derive(Debug, thiserror::Error)]
#[error("{likely_cause} ({detail})")]
pub struct SendError {
    pub likely_cause: &'static str,
    /// What the other side or the system said.
    pub detail: String,
    pub retry: Retry,
}

impl SendError {
    pub(crate) fn new(likely_cause: &'static str, detail: &str, retry: Retry) -> Self {
        Self {
            likely_cause,
            detail: text::printable(detail, 2000),
            retry,
        }
    }

    /// A failure below the mail protocol. `not_tls` is the cause to give if TLS was met with plain
    /// text.
    pub(crate) fn of_connection(error: &dyn Error, not_tls: &'static str) -> Self {
        let mut detail = error.to_string();
        for cause in
            std::iter::successors(error.source(), |&error| error.source()).map(ToString::to_string)
        {
            if !detail.contains(&cause) {
                detail = format!("{detail}: {cause}");
            }
        }
        // Neither client library exposes the TLS or socket error as a type.
        let says = |words: &[&str]| {
            words
                .iter()
                .any(|word| detail.to_lowercase().contains(word))
        };
        let likely_cause = if says(&["certificate"]) {
            UNTRUSTED
        } else if says(&["corrupt message"]) {
            not_tls
        } else if says(&["timed out"]) {
            NO_ANSWER
        } else if says(&["refused", "lookup", "dns", "unreachable"]) {
            CANNOT_CONNECT
        } else {
            DROPPED
        };
        Self::new(likely_cause, &detail, Retry::SOON)
    }

    /// Some servers quote the credentials that they refuse.
    pub(crate) fn without(mut self, secret: &str) -> Self {
        if !secret.is_empty() {
            self.detail = self.detail.replace(secret, HIDDEN);
        }
        self
    }

    /// Some quote the mail, codes and all.
    pub(crate) fn without_words_of(self, text: &str) -> Self {
        let is_code_char = |c: char| c.is_ascii_uppercase() || c.is_ascii_digit() || c == '-';
        text.split(|c| !is_code_char(c))
            .filter(|word| word.len() > 10)
            .fold(self, Self::without)
    }
}
