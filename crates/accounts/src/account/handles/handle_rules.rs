//! What a handle may look like. Whether it is free is for `names` to say.

use pds_crypto::{base32_lower, random, sha256};
use pds_i18n::message;
use pds_identity::Resolver;
use pds_types::{Did, Email, Handle, Identifier, text};

use crate::{Actor, Config, Error, Keys, Result};

const RESERVED: &str = include_str!("reserved_handles.txt");

pub(crate) fn parse(typed: &str) -> Result<Handle> {
    typed.parse().map_err(|_| Error::MalformedHandle)
}

/// Puts a bare name under the first of our domains.
pub(crate) fn complete(config: &Config, typed: &str) -> String {
    let typed = typed.trim();
    match config.handle_domains.first() {
        Some(domain) if !text::normalize_ascii(typed).contains(['.', ':']) => {
            format!("{typed}{domain}")
        }
        _ => typed.to_owned(),
    }
}

/// A name at login. A bare first label gains the handle domain, if there is only one.
pub(crate) fn identifier_for_login(config: &Config, typed: &str) -> Option<Identifier> {
    if let Ok(identifier) = typed.parse() {
        return Some(identifier);
    }
    let [domain] = config.handle_domains.as_slice() else {
        return None;
    };
    let handle = format!("{}{domain}", text::normalize(typed));
    handle.parse().ok().map(Identifier::Handle)
}

/// A handle that says nothing about its owner, as it goes into a public and permanent log.
pub(crate) fn make_up(config: &Config) -> String {
    let letters = base32_lower(&random::bytes::<8>());
    complete(config, &format!("user-{letters:.12}"))
}

/// Handles for someone who has only a username or an email address, best first. The last is all but sure to be
/// free.
pub(crate) fn derive_from(
    config: &Config,
    keys: &Keys,
    username: Option<&str>,
    email: &Email,
) -> Vec<Handle> {
    let mailbox = username
        .unwrap_or(email.local_part())
        .split(['+', '@'])
        .next()
        .unwrap_or_default();
    let words: Vec<_> = mailbox
        .split(|c: char| !c.is_ascii_alphanumeric())
        .filter(|word| !word.is_empty())
        .collect();
    let name = words.join("-");
    let shortened = |most: usize| format!("{name:.most$}").trim_end_matches('-').to_owned();
    let unique = base32_lower(&sha256(keys.vault.digest("handle", email.as_str())));
    let with_suffix = format!("{}-{unique:.7}", shortened(10));
    [&shortened(18), with_suffix.trim_start_matches('-')]
        .into_iter()
        .flat_map(|label| complete(config, label).parse())
        .filter(|handle| check_under_our_domains(config, handle, Actor::User).is_ok())
        .collect()
}

/// Whether it is a name that we give out. A deeper one is a user's own, if they can prove it.
pub(crate) fn is_under_our_domains(config: &Config, handle: &Handle) -> bool {
    label_of(config, handle).is_some_and(|label| !label.contains('.'))
}

pub(super) fn ends_in_our_domain(config: &Config, handle: &Handle) -> bool {
    label_of(config, handle).is_some()
}

/// A PDS takes no deeper name under its handle domains, proved or not.
pub(crate) fn check_suits_a_host(config: &Config, handle: &Handle) -> Result<()> {
    if ends_in_our_domain(config, handle) && !is_under_our_domains(config, handle) {
        return Err(Error::MalformedHandle);
    }
    Ok(())
}

/// Reserved names are for admins to give.
pub(crate) fn check_under_our_domains(
    config: &Config,
    handle: &Handle,
    actor: Actor,
) -> Result<()> {
    let Some(label) = label_of(config, handle) else {
        return Err(Error::UnsupportedDomain(config.handle_domains.join(", ")));
    };
    let is_reserved =
        handle.as_str() == config.hostname || RESERVED.split_whitespace().any(|word| word == label);
    match label.len() {
        _ if label.contains('.') => Err(Error::MalformedHandle),
        ..3 => Err(Error::HandleTooShort),
        19.. => Err(Error::HandleTooLong),
        _ if is_reserved && actor == Actor::User => Err(Error::HandleReserved),
        _ => Ok(()),
    }
}

/// An identity that exists already may also have a domain of its own that names it.
pub(crate) async fn check(
    config: &Config,
    resolver: &Resolver,
    handle: &Handle,
    owner: Option<&Did>,
    actor: Actor,
) -> Result<()> {
    let may_be_own_domain = config.directory.is_some() && !is_under_our_domains(config, handle);
    let Some(owner) = owner.filter(|_| may_be_own_domain) else {
        return check_under_our_domains(config, handle, actor);
    };
    if resolver.handle(handle).await.as_ref() != Some(owner) {
        return Err(Error::Refused(message!(
            "error-own-domain",
            did = owner,
            handle = handle
        )));
    }
    Ok(())
}

/// What stands before the longest of our domains that `handle` ends in.
pub(super) fn label_of<'a>(config: &Config, handle: &'a Handle) -> Option<&'a str> {
    config
        .handle_domains
        .iter()
        .filter_map(|domain| handle.as_str().strip_suffix(domain))
        .min_by_key(|label| label.len())
}
