//! What a new password must be. A password that an account already has is never judged.

use pds_crypto::is_common_password;
use pds_i18n::{Message, message};
use pds_types::{Email, Handle, NewPassword, Password};

use crate::{Account, Config, Error, Result};

/// What a guesser of any account here would try, besides the service's own names.
const NETWORK_WORDS: [&str; 4] = ["atproto", "bluesky", "bsky", "pds-auth"];

#[derive(Clone, Copy)]
pub(crate) struct OwnNames<'a> {
    pub handle: Option<&'a Handle>,
    pub email: Option<&'a Email>,
}

impl<'a> OwnNames<'a> {
    pub fn of(account: &'a Account) -> Self {
        Self {
            handle: account.handle.as_ref(),
            email: account.email.as_ref(),
        }
    }
}

pub(crate) fn validate(
    config: &Config,
    password: Password,
    names: OwnNames,
) -> Result<NewPassword> {
    let objection = config
        .password_blocklist
        .then(|| objection(config, &password, names))
        .flatten();
    let password = NewPassword::try_from(password)
        .map_err(|_| Error::InvalidPassword(message!("error-password-length")))?;
    objection.map_or(Ok(password), |problem| Err(Error::InvalidPassword(problem)))
}

fn objection(config: &Config, password: &Password, names: OwnNames) -> Option<Message> {
    let typed = letters_and_digits(password.expose());
    let spells = |name: &str| is_variant_of(&typed, name);
    let spells_domain = |domain: &str| spells(domain) || domain.split('.').any(spells);

    if names
        .handle
        .is_some_and(|handle| spells_domain(handle.as_str()))
    {
        return Some(message!("error-password-handle"));
    }
    if names
        .email
        .is_some_and(|email| spells(email.as_str()) || spells(email.local_part()))
    {
        return Some(message!("error-password-email"));
    }
    let mut domains = config.handle_domains.iter().chain([&config.hostname]);
    if NETWORK_WORDS.into_iter().any(spells)
        || spells(&config.letterhead.service_name)
        || domains.any(|domain| spells_domain(domain))
    {
        return Some(message!("error-password-service"));
    }
    is_common_password(password.expose()).then(|| message!("error-password-common"))
}

fn letters_and_digits(text: &str) -> String {
    text.to_lowercase()
        .chars()
        .filter(|c| c.is_alphanumeric())
        .collect()
}

/// The name in any case and with any punctuation, followed by at most four digits, such as a year.
fn is_variant_of(typed: &str, name: &str) -> bool {
    let name = letters_and_digits(name);
    let is_short_number =
        |rest: &str| rest.len() <= 4 && rest.bytes().all(|byte| byte.is_ascii_digit());
    !name.is_empty() && typed.strip_prefix(&name).is_some_and(is_short_number)
}
