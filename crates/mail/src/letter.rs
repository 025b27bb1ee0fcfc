//! What each mail says. One layout renders every letter as text and as HTML.

use std::time::Duration;

use askama::Template;
use pds_types::{Email, Handle, Purpose, Timestamp, text};
use secrecy::{ExposeSecret, SecretString};

use crate::Message;

pub enum Letter {
    Code {
        purpose: Purpose,
        code: SecretString,
        token: SecretString,
    },
    PasswordChanged,
    /// Goes to the old address.
    EmailChanged {
        to: Email,
        factor_turned_off: bool,
        undo: Option<UndoOffer>,
    },
    /// Goes to the address that the account has just lost.
    EmailChangeUndone,
    SecondFactorOn {
        factor: &'static str,
        undo: Option<UndoOffer>,
    },
    SecondFactorOff {
        factor: &'static str,
    },
    SecondFactorGuessed,
    DeletionScheduled {
        at: Timestamp,
    },
    Deleted,
    /// Moderation tools send HTML, so `content` is taken as such if it starts with a tag.
    FromAdmin {
        subject: Option<String>,
        content: String,
    },
    Test,
}

impl Letter {
    pub fn undo_offer(&self) -> Option<&UndoOffer> {
        match self {
            Self::EmailChanged { undo, .. } | Self::SecondFactorOn { undo, .. } => undo.as_ref(),
            _ => None,
        }
    }
}

/// The "this was not me" link.
pub struct UndoOffer {
    pub token: SecretString,
    pub expires_at: Timestamp,
}

/// Who the mails are from.
#[derive(Debug, Clone)]
pub struct Letterhead {
    pub service_name: String,
    /// Where the account pages are.
    pub public_url: String,
}

struct CodeBlock<'a> {
    code: &'a str,
    code_life: String,
    token: &'a str,
    token_life: String,
    /// The page that takes the token, if one does.
    link: Option<String>,
}

struct UndoBlock {
    link: String,
    until: String,
}

struct Content<'a> {
    service: &'a str,
    title: String,
    lead: String,
    code: Option<CodeBlock<'a>>,
    undo: Option<UndoBlock>,
    closing: &'static str,
}

#[derive(Template)]
#[template(path = "letter.txt")]
struct AsText<'a> {
    letter: &'a Content<'a>,
}

#[derive(Template)]
#[template(path = "letter.html")]
struct AsHtml<'a> {
    letter: &'a Content<'a>,
}

const NOT_YOU_IGNORE: &str = "If you did not ask for this, you can ignore this mail.";
const UNDO_NOT_NEEDED: &str = "If it was you, or the account is not yours, there is nothing to do.";
const NOT_YOU_ACT: &str =
    "If this was not you, someone else can sign in to your account. Reset your password now.";

impl Letterhead {
    pub fn compose(
        &self,
        letter: &Letter,
        to: &Email,
        handle: &Handle,
    ) -> Result<Message, askama::Error> {
        let (title, lead, closing) = match letter {
            Letter::Code { purpose, .. } => {
                let (title, to_do, closing) = wording_of(*purpose);
                (
                    title,
                    format!("Enter this code to {to_do} @{handle}:"),
                    closing,
                )
            }
            Letter::PasswordChanged => (
                "Your password was changed",
                format!(
                    "The password of @{handle} was changed, and its other sessions were signed out."
                ),
                "If this was not you, reset your password now and check your app passwords.",
            ),
            Letter::SecondFactorOn { factor, .. } => (
                "Two-factor sign-in was changed",
                format!("For @{handle}, this second factor is now on: {factor}."),
                NOT_YOU_ACT,
            ),
            Letter::SecondFactorOff { factor } => (
                "Two-factor sign-in was changed",
                format!("For @{handle}, this second factor is now off: {factor}."),
                NOT_YOU_ACT,
            ),
            Letter::EmailChanged {
                to,
                factor_turned_off,
                ..
            } => (
                "Your email address was changed",
                format!(
                    "The email address of @{handle} was changed to {to}. This address gets no \
                     more of its mail.{}",
                    if *factor_turned_off {
                        " Sign-in codes by email are now off."
                    } else {
                        ""
                    }
                ),
                "If this was not you, contact the people who run this service at once.",
            ),
            Letter::SecondFactorGuessed => (
                "Someone is guessing your sign-in code",
                format!(
                    "Many wrong two-factor codes were entered for @{handle}, so further tries are \
                     blocked for a while."
                ),
                "If this was not you, someone knows your password. Reset it now, which also lifts \
                 the block.",
            ),
            Letter::EmailChangeUndone => (
                "Your email address was changed back",
                format!(
                    "Someone at the earlier email address of @{handle} has said that the change to this one was not \
                     theirs. The account has that address again, and a new password."
                ),
                "If the account is yours, contact the people who run this service at once.",
            ),
            Letter::DeletionScheduled { at } => (
                "Your account will be deleted",
                format!(
                    "@{handle} is deactivated, and will be deleted for good on {}.",
                    at.to_minute()
                ),
                "To keep it, sign in or reset your password before then. If you did not ask for \
                 this, do both.",
            ),
            Letter::Deleted => (
                "Your account was deleted",
                format!("@{handle} was deleted, and its email address and passwords were erased."),
                "This cannot be undone. You can use this address for a new account.",
            ),
            Letter::FromAdmin { subject, content } => (
                subject.as_deref().unwrap_or("A message about your account"),
                content.clone(),
                "This is from the people who run this service.",
            ),
            Letter::Test => (
                "Test mail",
                "Mail from this service reaches you.".to_owned(),
                "There is nothing to do.",
            ),
        };
        let code = match letter {
            Letter::Code {
                purpose,
                code,
                token,
            } => Some(CodeBlock {
                code: code.expose_secret(),
                code_life: in_words(Purpose::CODE_LIFE),
                token: token.expose_secret(),
                token_life: in_words(purpose.token_life()),
                link: (!matches!(purpose, Purpose::SignIn | Purpose::PlcOperation)).then(|| {
                    format!(
                        "{}/account/{purpose}?token={}",
                        self.public_url,
                        token.expose_secret()
                    )
                }),
            }),
            _ => None,
        };
        let undo = letter.undo_offer().map(|offer| UndoBlock {
            link: format!(
                "{}/account/undo?token={}",
                self.public_url,
                offer.token.expose_secret()
            ),
            until: offer.expires_at.to_minute(),
        });
        let closing = if undo.is_some() {
            UNDO_NOT_NEEDED
        } else {
            closing
        };
        let written_html = match letter {
            Letter::FromAdmin { content, .. } if content.trim_start().starts_with('<') => {
                Some(content)
            }
            _ => None,
        };
        let letter = &Content {
            service: &self.service_name,
            title: title.to_owned(),
            lead,
            code,
            undo,
            closing,
        };
        Ok(Message {
            to: to.clone(),
            subject: text::printable(&format!("{}: {}", self.service_name, letter.title), 200),
            text: AsText { letter }.render()?,
            html: match written_html {
                Some(html) => html.clone(),
                None => AsHtml { letter }.render()?,
            },
        })
    }
}

fn wording_of(purpose: Purpose) -> (&'static str, &'static str, &'static str) {
    match purpose {
        Purpose::ConfirmEmail => (
            "Confirm your email address",
            "confirm the email address of",
            NOT_YOU_IGNORE,
        ),
        Purpose::UpdateEmail => (
            "Change your email settings",
            "change the email settings of",
            "If you did not ask for this, give the code to no one. If the account is yours, reset \
             its password.",
        ),
        Purpose::ResetPassword => (
            "Reset your password",
            "set a new password for",
            NOT_YOU_IGNORE,
        ),
        Purpose::DeleteAccount => ("Delete your account", "permanently delete", NOT_YOU_ACT),
        Purpose::PlcOperation => (
            "Approve a change to your identity",
            "change the keys or server of",
            "This can hand your account to another server for good. If you did not ask for it, \
             reset your password now.",
        ),
        Purpose::SignIn => (
            "Your sign-in code",
            "sign in as",
            "If this was not you, someone knows your password. Change it now.",
        ),
    }
}

fn in_words(life: Duration) -> String {
    match life.as_secs() / 60 {
        60 => "1 hour".to_owned(),
        minutes @ ..60 => format!("{minutes} minutes"),
        minutes => format!("{} hours", minutes / 60),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_code_mail_names_the_service_the_handle_and_both_lives_and_keeps_text_as_text() {
        let letterhead = Letterhead {
            service_name: "<b>Café</b>\r\nBcc: x".into(),
            public_url: "https://example.com".into(),
        };
        let letter = Letter::Code {
            purpose: Purpose::ResetPassword,
            code: "AAAAA-BBBBB".into(),
            token: "LONG".into(),
        };
        let mail = letterhead
            .compose(
                &letter,
                &"a@example.com".parse().unwrap(),
                &"a.test".parse().unwrap(),
            )
            .unwrap();
        assert_eq!(mail.subject, "<b>Café</b>  Bcc: x: Reset your password");
        assert!(!mail.html.contains("<b>"));
        for body in [&mail.text, &mail.html] {
            for part in ["Café", "@a.test", "15 minutes", "1 hour"] {
                assert!(body.contains(part), "{part} is missing from {body}");
            }
            assert!(body.find("AAAAA-BBBBB").unwrap() < body.find("LONG").unwrap());
        }
    }
}
