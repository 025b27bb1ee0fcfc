//! The refresh tokens of OAuth grants and OpenID logins. Only a digest of the current one is stored.
//!
//! Each follows from the one before, under our key. So a refresh whose answer was lost can be given
//! the same token again, and racing requests agree.

use std::iter::successors;

use pds_crypto::{random, secrets_match, sha256};
use pds_store::oauth::GrantRow;
use secrecy::{ExposeSecret, SecretString};

use super::old_tokens;
use crate::foundation::context::Context;
use crate::{Keys, Result};

/// How far back a token from before there were tags is still known for a replay.
const UNTAGGED_ROTATIONS: usize = 32;

/// It names its session, so that a replayed one can be traced.
pub(crate) fn first(keys: &Keys, session_id: &str) -> SecretString {
    tagged(keys, &format!("ref-{session_id}-{}", random::hex_secret()))
}

pub(crate) fn after(keys: &Keys, session_id: &str, used: &SecretString) -> SecretString {
    let secret = sha256(
        keys.vault
            .digest("next OAuth refresh token", untagged(keys, used)),
    );
    tagged(keys, &format!("ref-{session_id}-{}", hex::encode(secret)))
}

pub(crate) fn digest(keys: &Keys, token: &SecretString) -> String {
    keys.vault
        .digest("OAuth refresh token", untagged(keys, token))
}

/// A session's id is no secret. The tag tells a token that we once issued from a made-up one.
fn tagged(keys: &Keys, token: &str) -> SecretString {
    format!("{token}.{}", tag(keys, token)).into()
}

fn tag(keys: &Keys, token: &str) -> String {
    let digest = keys.vault.digest("OAuth refresh token's tag", token);
    format!("{digest:.22}")
}

/// All of it, unless it ends in its tag.
fn untagged<'a>(keys: &Keys, token: &'a SecretString) -> &'a str {
    let whole = token.expose_secret();
    match whole.split_once('.') {
        Some((token, given)) if secrets_match(given, tag(keys, token)) => token,
        _ => whole,
    }
}

/// For a token that is not current: whether it ever was. Only such a one counts as a replay.
pub(crate) fn was_issued(
    keys: &Keys,
    session_id: &str,
    stored: Option<&str>,
    token: &SecretString,
) -> bool {
    let has_tag = untagged(keys, token).len() < token.expose_secret().len();
    // One from the PDS that we adopted names no session, and has been found on file.
    let is_adopted = session_named_in(token.expose_secret()).is_none();
    let mut later = successors(Some(token.clone()), |used| {
        Some(after(keys, session_id, used))
    })
    .take(UNTAGGED_ROTATIONS);
    has_tag || is_adopted || later.any(|token| is_current(keys, stored, &token))
}

/// `stored` is the digest of the current token.
pub(crate) fn is_current(keys: &Keys, stored: Option<&str>, token: &SecretString) -> bool {
    stored.is_some_and(|current| secrets_match(digest(keys, token), current))
}

/// Whether the current token replaced this one.
pub(crate) fn is_previous(
    keys: &Keys,
    session_id: &str,
    stored: Option<&str>,
    token: &SecretString,
) -> bool {
    is_current(keys, stored, &after(keys, session_id, token))
}

/// Whether it is the grant's current token, or the one before.
pub(crate) fn is_recent(keys: &Keys, grant: &GrantRow, token: &SecretString) -> bool {
    let stored = grant.refresh_digest.as_deref();
    is_current(keys, stored, token) || is_previous(keys, &grant.session_id, stored, token)
}

/// The session that a token claims to be of.
pub(crate) fn session_named_in(token: &str) -> Option<&str> {
    Some(token.strip_prefix("ref-")?.split_once('-')?.0)
}

/// Empty if it has none.
pub(crate) async fn session_of(context: &Context, token: &SecretString) -> Result<String> {
    let token = token.expose_secret();
    let session = match session_named_in(token) {
        Some(session) => Some(session.to_owned()),
        None if token.starts_with("ref-") => old_tokens::session_with(context, token).await?,
        None => None,
    };
    Ok(session.unwrap_or_default())
}
