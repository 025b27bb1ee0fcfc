//! The refresh tokens of OAuth grants and OpenID logins. Only a digest of the current one is stored.
//!
//! Each follows from the one before, under our key. So a refresh whose answer was lost can be given
//! the same token again, and racing requests agree.

use pds_crypto::{random, secrets_match, sha256};
use pds_store::oauth::GrantRow;
use pds_types::Timestamp;
use secrecy::{ExposeSecret, SecretString};

use super::old_tokens;
use crate::foundation::context::Context;
use crate::foundation::transaction::Transaction;
use crate::hosts::location::RepoLocation;
use crate::{Account, Keys, Result};

/// It names its session, so that a replayed one can be traced.
pub(crate) fn first(session_id: &str) -> SecretString {
    format!("ref-{session_id}-{}", random::hex_secret()).into()
}

pub(crate) fn after(keys: &Keys, session_id: &str, used: &SecretString) -> SecretString {
    let secret = sha256(
        keys.vault
            .digest("next OAuth refresh token", used.expose_secret()),
    );
    format!("ref-{session_id}-{}", hex::encode(secret)).into()
}

pub(crate) fn digest(keys: &Keys, token: &SecretString) -> String {
    keys.vault
        .digest("OAuth refresh token", token.expose_secret())
}

/// `stored` is the digest of the current token.
pub(crate) fn is_current(keys: &Keys, stored: Option<&str>, token: &SecretString) -> bool {
    stored.is_some_and(|current| secrets_match(digest(keys, token), current))
}

pub(crate) fn is_previous(
    keys: &Keys,
    session_id: &str,
    stored: Option<&str>,
    token: &SecretString,
) -> bool {
    is_current(keys, stored, &after(keys, session_id, token))
}

/// Whether it is the grant's current token, or the one before.
pub(super) fn is_recent(keys: &Keys, grant: &GrantRow, token: &SecretString) -> bool {
    let stored = grant.refresh_digest.as_deref();
    is_current(keys, stored, token) || is_previous(keys, &grant.session_id, stored, token)
}

/// Whether the token before one that was issued then still answers.
pub(crate) fn is_grace_open(
    tx: &Transaction,
    account: &Account,
    issued_at: Option<Timestamp>,
) -> bool {
    let grace = RepoLocation::of(account).token_lives(tx.config).grace;
    issued_at.is_some_and(|at| tx.now.since(at) < grace)
}

/// The session that a token claims to be of.
pub(crate) fn session_named_in(token: &str) -> Option<&str> {
    Some(token.strip_prefix("ref-")?.split_once('-')?.0)
}

/// Empty if it has none.
pub(super) async fn session_of(context: &Context, token: &SecretString) -> Result<String> {
    let token = token.expose_secret();
    let session = match session_named_in(token) {
        Some(session) => Some(session.to_owned()),
        None if token.starts_with("ref-") => old_tokens::session_with(context, token).await?,
        None => None,
    };
    Ok(session.unwrap_or_default())
}
