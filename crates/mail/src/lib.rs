//! Mail messages, their templates, and the backends that deliver them.

mod failure;
mod http;
mod letter;
mod letterhead;
mod mime;
mod sendmail;
mod smtp;
mod wording;

use std::fmt;
use std::time::Duration;

use lettre::message::Mailbox;
use pds_types::Email;
use serde::{Deserialize, Serialize};

pub use failure::{Retry, SendError};
pub use http::{Flavor, HttpSettings};
pub use letter::{Change, Factor, Letter, UndoOffer};
pub use letterhead::Letterhead;
pub use mime::parse_mailbox;
pub use sendmail::Sendmail;
pub use smtp::SmtpSettings;

/// A mail that is ready to send. It may hold a token, so it has no `Debug`.
#[derive(Serialize, Deserialize)]
pub struct OutgoingMail {
    pub to: Email,
    pub subject: String,
    pub text: String,
    pub html: String,
}

/// What the real backends share.
#[derive(Clone)]
pub struct Sender {
    pub from: Mailbox,
    pub reply_to: Option<Mailbox>,
    /// A certificate authority to trust beside the system's, as PEM.
    pub extra_root: Option<Vec<u8>>,
    /// For connecting and signing in.
    pub timeout: Duration,
    /// For handing a mail over. It is long, as a server that is given up on may deliver anyway.
    pub acceptance_timeout: Duration,
}

#[derive(Clone)]
pub enum Mailer {
    /// Writes each mail to the log.
    Console,
    Http(Sender, HttpSettings),
    Smtp(Sender, SmtpSettings),
    Sendmail(Sender, Sendmail),
}

impl Mailer {
    /// `id` stays the same across retries, so that a provider can tell one from a new mail.
    pub async fn send(&self, id: &str, message: &OutgoingMail) -> Result<(), SendError> {
        let sent = match self {
            Self::Console => {
                let OutgoingMail {
                    to, subject, text, ..
                } = message;
                let divider = "-".repeat(72);
                tracing::info!(
                    "mail to {to}: {subject}\n{divider}\n{}\n{divider}",
                    text.trim_end()
                );
                Ok(())
            }
            Self::Http(sender, http) => http.send(sender, id, message).await,
            Self::Smtp(sender, smtp) => smtp.send(sender, id, message).await,
            Self::Sendmail(sender, sendmail) => sendmail.send(sender, id, message).await,
        };
        sent.map_err(|error| error.without_words_of(&message.text))
    }

    /// Connects without sending. SMTP also signs in; an HTTP provider's key is tested only by a
    /// real mail.
    pub async fn check(&self) -> Result<(), SendError> {
        match self {
            Self::Console => Ok(()),
            Self::Http(sender, http) => http.check(sender).await,
            Self::Smtp(sender, smtp) => smtp.check(sender).await,
            Self::Sendmail(_, sendmail) => sendmail.check(),
        }
    }
}

impl fmt::Display for Mailer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Console => f.write_str("console"),
            Self::Http(_, http) => write!(f, "http-json {http}"),
            Self::Smtp(_, smtp) => write!(f, "smtp {smtp}"),
            Self::Sendmail(_, sendmail) => f.write_str(&sendmail.program),
        }
    }
}
