//! What each letter says, part by part.

use std::time::Duration;

use pds_types::{Email, Handle, Purpose, paths};
use pds_words::{Words, came_from_known, date, words};
use secrecy::{ExposeSecret, SecretString};
use url::form_urlencoded::Serializer;

use crate::letter::{Change, Factor, Letter};

pub(crate) enum Part {
    Text(Words),
    /// The one thing to type.
    Code(String),
    Token(String),
    /// To one of our pages.
    Link {
        path: String,
        label: Words,
    },
    /// How to reach the operator.
    Contact,
}

/// The title and the body.
pub(crate) fn of(letter: &Letter, handle: &Handle) -> (Words, Vec<Part>) {
    let (title, lead, advice) = match letter {
        Letter::Code {
            purpose,
            code,
            token,
            wanted_email,
            removes_passkeys,
        } => {
            let warning = removes_passkeys.then(|| words!("mail-reset-passkeys"));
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
            words!("mail-login-title"),
            words!("mail-login", handle = handle, time = date(*at)),
            new_login_advice(came_from_known(address.clone(), user_agent.clone())),
        ),
        Letter::Change { change, undo } => of_change(change, handle, undo.is_some()),
        Letter::TakenBack {
            has_lost_authenticator,
        } => {
            let lost = has_lost_authenticator.then(|| Part::Text(words!("app-gone")));
            let rest = [Part::Text(words!("mail-not-you-contact")), Part::Contact];
            (
                words!("mail-password-title"),
                words!("mail-taken-back", handle = handle),
                lost.into_iter().chain(rest).collect(),
            )
        }
        Letter::RecoveryCodesRestored => (
            words!("mail-factor-title"),
            words!("mail-codes-restored", handle = handle),
            vec![Part::Contact],
        ),
        Letter::SecondFactorGuessed => (
            words!("mail-guessed-title"),
            words!("mail-guessed", handle = handle),
            reset_advice(words!("mail-guessed-advice")),
        ),
        Letter::EmailGone(_) => (
            words!("mail-email-title"),
            words!("mail-email-gone", handle = handle),
            vec![Part::Contact],
        ),
        Letter::EmailChangeUndone => (
            words!("mail-undone-title"),
            words!("mail-undone", handle = handle),
            vec![Part::Contact],
        ),
        Letter::AddKemKey { key } => (
            words!("mail-kem-title"),
            words!("mail-kem-add", handle = handle),
            vec![
                Part::Token(key.clone()),
                Part::Text(words!("mail-kem-how")),
                Part::Contact,
            ],
        ),
        Letter::KemKeyElsewhere => (
            words!("mail-kem-title"),
            words!("mail-kem-elsewhere", handle = handle),
            vec![Part::Contact],
        ),
        Letter::Deleted => (
            words!("mail-deleted-title"),
            words!("mail-deleted", handle = handle),
            vec![Part::Contact],
        ),
        Letter::FromAdmin { subject, content } => (
            subject
                .as_ref()
                .map_or(words!("mail-admin-title"), Words::literal),
            Words::literal(content),
            vec![Part::Text(words!("mail-admin"))],
        ),
        Letter::Test => (words!("mail-test-title"), words!("mail-test"), Vec::new()),
    };

    let mut parts = vec![Part::Text(lead)];
    if let Some(offer) = letter.undo_offer() {
        let time = date(offer.expires_at);
        parts.push(Part::Text(match letter {
            Letter::EmailGone(_) => words!("mail-undo-address", time = time),
            _ => words!("mail-undo", time = time),
        }));
        parts.push(Part::Link {
            path: format!(
                "{}?account={handle}&token={}",
                paths::UNDO,
                offer.token.expose_secret()
            ),
            label: words!("undo-title"),
        });
    }
    parts.extend(advice);
    (title, parts)
}

/// The title, the lead and the advice.
fn of_change(change: &Change, handle: &Handle, has_undo: bool) -> (Words, Words, Vec<Part>) {
    // A reset undoes less than the link, so it is only for when that has expired.
    let reset = reset_advice(match has_undo {
        true => words!("mail-undo-expired"),
        false => words!("mail-not-you-reset"),
    });
    match change {
        Change::Password => (
            words!("mail-password-title"),
            words!("mail-password", handle = handle),
            reset,
        ),
        Change::PasswordOff => (
            words!("mail-password-off-title"),
            words!("mail-password-off", handle = handle),
            vec![Part::Contact],
        ),
        // A reset would now go to the other address.
        Change::Email {
            to,
            factor_turned_off,
        } => (
            words!("mail-email-title"),
            match factor_turned_off {
                true => words!("mail-email-and-factor", handle = handle, email = to),
                false => words!("mail-email", handle = handle, email = to),
            },
            match has_undo {
                true => vec![Part::Contact],
                false => vec![Part::Text(words!("mail-not-you-contact")), Part::Contact],
            },
        ),
        Change::Handle { to } => (
            words!("mail-handle-title"),
            words!("mail-handle", handle = handle, new = to),
            vec![Part::Contact],
        ),
        Change::FactorOn {
            factor,
            replaced_recovery_codes,
        } => {
            let factor = name_of(*factor);
            let lead = match replaced_recovery_codes {
                true => words!("mail-factor-on-and-codes", handle = handle, factor = factor),
                false => words!("mail-factor-on", handle = handle, factor = factor),
            };
            (words!("mail-factor-title"), lead, reset)
        }
        Change::FactorOff { factor } => (
            words!("mail-factor-title"),
            words!(
                "mail-factor-off",
                handle = handle,
                factor = name_of(*factor)
            ),
            reset,
        ),
        Change::PasskeyAdded => (
            words!("mail-passkey-added-title"),
            words!("mail-passkey-added", handle = handle),
            reset,
        ),
        Change::PasskeyRemoved => (
            words!("mail-passkey-removed-title"),
            words!("mail-passkey-removed", handle = handle),
            reset,
        ),
        Change::RecoveryCodes => (
            words!("mail-factor-title"),
            words!("mail-recovery-codes", handle = handle),
            reset,
        ),
        Change::DeletionScheduled { at } => (
            words!("mail-deletion-title"),
            words!("mail-deletion", handle = handle, time = date(*at)),
            reset_advice(words!("mail-deletion-advice")),
        ),
    }
}

fn with_code(
    purpose: Purpose,
    code: &SecretString,
    token: &SecretString,
    wanted_email: Option<&Email>,
    warning: Option<Words>,
    handle: &Handle,
) -> (Words, Vec<Part>) {
    let ignore = vec![Part::Text(words!("mail-not-you-ignore"))];
    let keep_it = reset_advice(words!("mail-not-you-keep-code"));
    let (title, lead, advice) = match purpose {
        Purpose::ConfirmEmail => (
            words!("confirm-email-title"),
            words!("mail-code-confirm", handle = handle),
            ignore,
        ),
        Purpose::UpdateEmail => (
            words!("mail-code-update-title"),
            match wanted_email {
                Some(email) => words!("mail-code-update-to", handle = handle, email = email),
                None => words!("mail-code-update", handle = handle),
            },
            keep_it,
        ),
        Purpose::ResetPassword => (
            words!("mail-reset-label"),
            words!("mail-code-reset", handle = handle),
            ignore,
        ),
        Purpose::DeleteAccount => (
            words!("delete-title"),
            words!("mail-code-delete", handle = handle),
            keep_it,
        ),
        Purpose::PlcOperation => (
            words!("mail-code-identity-title"),
            words!("mail-code-identity", handle = handle),
            keep_it,
        ),
        Purpose::SignIn => (
            words!("mail-code-sign-in-title"),
            words!("mail-code-sign-in", handle = handle),
            keep_it,
        ),
    };

    let mut parts = vec![
        Part::Text(lead),
        Part::Code(code.expose_secret().to_owned()),
    ];
    parts.extend(warning.map(Part::Text));
    let short = in_words(Purpose::CODE_LIFE);
    let long = in_words(purpose.token_life());
    if let Some(page) = purpose.page() {
        // The token comes last, where it is easy to copy from.
        let mut query = Serializer::new(String::new());
        query.append_pair("account", handle.as_str());
        query.extend_pairs(wanted_email.map(|email| ("email", email.as_str())));
        query.append_pair("token", token.expose_secret());
        parts.push(Part::Text(words!(
            "mail-code-or-link",
            short = short,
            long = long
        )));
        parts.push(Part::Link {
            path: format!("{page}?{}", query.finish()),
            label: title.clone(),
        });
    } else {
        parts.push(Part::Text(words!(
            "mail-code-or-token",
            short = short,
            long = long
        )));
        parts.push(Part::Token(token.expose_secret().to_owned()));
    }
    parts.extend(advice);
    (title, parts)
}

fn new_login_advice(came_from: Option<Words>) -> Vec<Part> {
    let mut parts = Vec::from_iter(came_from.map(Part::Text));
    parts.push(Part::Text(words!("mail-login-advice")));
    parts.push(Part::Link {
        path: paths::SESSIONS.to_owned(),
        label: words!("sessions-title"),
    });
    parts.extend(reset_advice(words!("mail-not-you-reset")));
    parts
}

fn reset_advice(advice: Words) -> Vec<Part> {
    let reset = Part::Link {
        path: paths::FORGOT_PASSWORD.to_owned(),
        label: words!("mail-reset-label"),
    };
    vec![Part::Text(advice), reset, Part::Contact]
}

fn name_of(factor: Factor) -> Words {
    match factor {
        Factor::Authenticator => words!("factor-app"),
        Factor::Email => words!("factor-email"),
    }
}

fn in_words(life: Duration) -> Words {
    match life.as_secs() as usize / 60 {
        minutes @ ..60 => words!("minutes", count = minutes),
        minutes => words!("hours", count = minutes / 60),
    }
}
