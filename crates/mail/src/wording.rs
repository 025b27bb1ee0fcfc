//! What each letter says, part by part.

use std::time::Duration;

use pds_i18n::{Message, came_from_known, date, message};
use pds_types::{Email, Handle, Purpose, paths};
use secrecy::{ExposeSecret, SecretString};
use url::form_urlencoded::Serializer;

use crate::letter::{Change, Factor, Letter};

pub(crate) enum Part {
    Text(Message),
    /// The one thing to type.
    Code(String),
    Token(String),
    /// To one of our pages.
    Link {
        path: String,
        label: Message,
    },
    /// How to reach the operator.
    Contact,
}

/// The title and the body.
pub(crate) fn of(letter: &Letter, handle: &Handle) -> (Message, Vec<Part>) {
    let (title, lead, advice) = match letter {
        Letter::Code {
            purpose,
            code,
            token,
            wanted_email,
            removes_passkeys,
        } => {
            let warning = removes_passkeys.then(|| message!("mail-reset-passkeys"));
            return with_code(
                *purpose,
                code,
                token,
                wanted_email.as_ref(),
                warning,
                handle,
            );
        }
        Letter::NewLogin {
            at,
            address,
            user_agent,
        } => (
            message!("mail-login-title"),
            message!("mail-login", handle = handle, time = date(*at)),
            new_login_advice(came_from_known(address.clone(), user_agent.clone()), handle),
        ),
        Letter::Change { change, undo } => of_change(change, handle, undo.is_some()),
        Letter::TakenBack {
            has_lost_authenticator,
        } => {
            let lost = has_lost_authenticator.then(|| Part::Text(message!("app-gone")));
            let rest = [Part::Text(message!("mail-not-you-contact")), Part::Contact];
            (
                message!("mail-password-title"),
                message!("mail-taken-back", handle = handle),
                lost.into_iter().chain(rest).collect(),
            )
        }
        Letter::RecoveryCodesRestored => (
            message!("mail-factor-title"),
            message!("mail-codes-restored", handle = handle),
            vec![Part::Contact],
        ),
        Letter::SecondFactorGuessed => (
            message!("mail-guessed-title"),
            message!("mail-guessed", handle = handle),
            reset_advice(message!("mail-guessed-advice")),
        ),
        Letter::EmailGone(_) => (
            message!("mail-email-title"),
            message!("mail-email-gone", handle = handle),
            vec![Part::Contact],
        ),
        Letter::EmailChangeUndone => (
            message!("mail-undone-title"),
            message!("mail-undone", handle = handle),
            vec![Part::Contact],
        ),
        Letter::AddKemKey { key } => (
            message!("mail-kem-title"),
            message!("mail-kem-add", handle = handle),
            vec![
                Part::Token(key.clone()),
                Part::Text(message!("mail-kem-how")),
                Part::Contact,
            ],
        ),
        Letter::KemKeyElsewhere => (
            message!("mail-kem-title"),
            message!("mail-kem-elsewhere", handle = handle),
            vec![Part::Contact],
        ),
        Letter::Deleted => (
            message!("mail-deleted-title"),
            message!("mail-deleted", handle = handle),
            vec![Part::Contact],
        ),
        Letter::FromAdmin { subject, content } => (
            subject
                .as_ref()
                .map_or(message!("mail-admin-title"), Message::literal),
            Message::literal(content),
            vec![Part::Text(message!("mail-admin"))],
        ),
        Letter::Notice {
            title,
            text,
            page,
            label,
        } => (
            title.clone(),
            text.clone(),
            vec![Part::Link {
                path: (*page).to_owned(),
                label: label.clone(),
            }],
        ),
        Letter::Test => (
            message!("mail-test-title"),
            message!("mail-test"),
            Vec::new(),
        ),
    };

    let mut parts = vec![Part::Text(lead)];
    if let Some(offer) = letter.undo_offer() {
        let time = date(offer.expires_at);
        parts.push(Part::Text(match letter {
            Letter::EmailGone(_) => message!("mail-undo-address", time = time),
            _ => message!("mail-undo", time = time),
        }));
        parts.push(Part::Link {
            path: format!(
                "{}?account={handle}&token={}",
                paths::UNDO,
                offer.token.expose_secret()
            ),
            label: message!("undo-title"),
        });
    }
    parts.extend(advice);
    (title, parts)
}

/// The title, the lead and the advice.
fn of_change(change: &Change, handle: &Handle, has_undo: bool) -> (Message, Message, Vec<Part>) {
    // A reset undoes less than the link, so it is only for when that has expired.
    let reset = reset_advice(match has_undo {
        true => message!("mail-undo-expired"),
        false => message!("mail-not-you-reset"),
    });
    match change {
        Change::Password => (
            message!("mail-password-title"),
            message!("mail-password", handle = handle),
            reset,
        ),
        Change::PasswordOff => (
            message!("mail-password-off-title"),
            message!("mail-password-off", handle = handle),
            vec![Part::Contact],
        ),
        // A reset would now go to the other address.
        Change::Email {
            to,
            factor_turned_off,
        } => (
            message!("mail-email-title"),
            match factor_turned_off {
                true => message!("mail-email-and-factor", handle = handle, email = to),
                false => message!("mail-email", handle = handle, email = to),
            },
            match has_undo {
                true => vec![Part::Contact],
                false => vec![Part::Text(message!("mail-not-you-contact")), Part::Contact],
            },
        ),
        Change::Handle { to } => (
            message!("mail-handle-title"),
            message!("mail-handle", handle = handle, new = to),
            vec![Part::Contact],
        ),
        Change::FactorOn {
            factor,
            replaced_recovery_codes,
        } => {
            let factor = name_of(*factor);
            let lead = match replaced_recovery_codes {
                true => message!("mail-factor-on-and-codes", handle = handle, factor = factor),
                false => message!("mail-factor-on", handle = handle, factor = factor),
            };
            (message!("mail-factor-title"), lead, reset)
        }
        Change::FactorOff { factor } => (
            message!("mail-factor-title"),
            message!(
                "mail-factor-off",
                handle = handle,
                factor = name_of(*factor)
            ),
            reset,
        ),
        Change::PasskeyAdded => (
            message!("mail-passkey-added-title"),
            message!("mail-passkey-added", handle = handle),
            reset,
        ),
        Change::PasskeyRemoved => (
            message!("mail-passkey-removed-title"),
            message!("mail-passkey-removed", handle = handle),
            reset,
        ),
        Change::RecoveryCodes => (
            message!("mail-factor-title"),
            message!("mail-recovery-codes", handle = handle),
            reset,
        ),
        Change::DeletionScheduled { at } => (
            message!("mail-deletion-title"),
            message!("mail-deletion", handle = handle, time = date(*at)),
            reset_advice(message!("mail-deletion-advice")),
        ),
    }
}

fn with_code(
    purpose: Purpose,
    code: &SecretString,
    token: &SecretString,
    wanted_email: Option<&Email>,
    warning: Option<Message>,
    handle: &Handle,
) -> (Message, Vec<Part>) {
    let ignore = vec![Part::Text(message!("mail-not-you-ignore"))];
    let keep_it = reset_advice(message!("mail-not-you-keep-code"));
    let (title, lead, advice) = match purpose {
        Purpose::ConfirmEmail => (
            message!("confirm-email-title"),
            message!("mail-code-confirm", handle = handle),
            ignore,
        ),
        Purpose::UpdateEmail => (
            message!("mail-code-update-title"),
            match wanted_email {
                Some(email) => message!("mail-code-update-to", handle = handle, email = email),
                None => message!("mail-code-update", handle = handle),
            },
            keep_it,
        ),
        Purpose::ResetPassword => (
            message!("mail-reset-label"),
            message!("mail-code-reset", handle = handle),
            ignore,
        ),
        Purpose::DeleteAccount => (
            message!("delete-title"),
            message!("mail-code-delete", handle = handle),
            keep_it,
        ),
        Purpose::PlcOperation => (
            message!("mail-code-identity-title"),
            message!("mail-code-identity", handle = handle),
            keep_it,
        ),
        Purpose::SignIn => (
            message!("mail-code-sign-in-title"),
            message!("mail-code-sign-in", handle = handle),
            keep_it,
        ),
    };

    let mut parts = vec![
        Part::Text(lead),
        Part::Code(code.expose_secret().to_owned()),
    ];
    parts.extend(warning.map(Part::Text));
    let short = in_words(Purpose::CODE_LIFETIME);
    let long = in_words(purpose.token_lifetime());
    if let Some(page) = purpose.page() {
        // The token comes last, where it is easy to copy from.
        let mut query = Serializer::new(String::new());
        query.append_pair("account", handle.as_str());
        query.extend_pairs(wanted_email.map(|email| ("email", email.as_str())));
        query.append_pair("token", token.expose_secret());
        parts.push(Part::Text(message!(
            "mail-code-or-link",
            short = short,
            long = long
        )));
        parts.push(Part::Link {
            path: format!("{page}?{}", query.finish()),
            label: title.clone(),
        });
    } else {
        parts.push(Part::Text(message!(
            "mail-code-or-token",
            short = short,
            long = long
        )));
        parts.push(Part::Token(token.expose_secret().to_owned()));
    }
    parts.extend(advice);
    (title, parts)
}

fn new_login_advice(came_from: Option<Message>, handle: &Handle) -> Vec<Part> {
    let mut parts = Vec::from_iter(came_from.map(Part::Text));
    parts.push(Part::Text(message!("mail-login-advice")));
    parts.push(Part::Link {
        path: format!("{}?account={handle}", paths::SESSIONS),
        label: message!("sessions-title"),
    });
    parts.extend(reset_advice(message!("mail-not-you-reset")));
    parts
}

fn reset_advice(advice: Message) -> Vec<Part> {
    let reset = Part::Link {
        path: paths::FORGOT_PASSWORD.to_owned(),
        label: message!("mail-reset-label"),
    };
    vec![Part::Text(advice), reset, Part::Contact]
}

fn name_of(factor: Factor) -> Message {
    match factor {
        Factor::Authenticator => message!("factor-app"),
        Factor::Email => message!("factor-email"),
    }
}

fn in_words(life: Duration) -> Message {
    match life.as_secs() as usize / 60 {
        minutes @ ..60 => message!("minutes", count = minutes),
        minutes => message!("hours", count = minutes / 60),
    }
}
