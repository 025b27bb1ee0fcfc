//! An OAuth grant's refresh tokens. Only a digest of the current one is stored.
//!
//! Each follows from the one before, under our key. So a refresh whose answer was lost can be given
//! the same token again, and racing requests agree.

use pds_crypto::{random, secrets_match, sha256};
use pds_store::oauth::GrantRow;
use secrecy::{ExposeSecret, SecretString};

use super::old_tokens;
use crate::foundation::context::Context;
use crate::{Keys, Result};

/// It names its session, so that a replayed one can be traced.
pub(super) fn first(session_id: &str) -> SecretString {
    format!("ref-{session_id}-{}", random::hex_secret()).into()
}

pub(super) fn after(keys: &Keys, session_id: &str, used: &SecretString) -> SecretString {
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

pub(crate) fn is_current(keys: &Keys, row: &GrantRow, token: &SecretString) -> bool {
    let current = row.refresh_digest.as_ref();
    current.is_some_and(|current| secrets_match(digest(keys, token), current))
}

pub(super) fn is_previous(keys: &Keys, row: &GrantRow, token: &SecretString) -> bool {
    is_current(keys, row, &after(keys, &row.session_id, token))
}

/// Empty if it has none.
pub(super) async fn session_of(context: &Context, token: &SecretString) -> Result<String> {
    let token = token.expose_secret();
    let session = match token.strip_prefix("ref-").map(|rest| rest.split_once('-')) {
        Some(Some((session, _))) => Some(session.to_owned()),
        Some(None) => old_tokens::session_with(context, token).await?,
        None => None,
    };
    Ok(session.unwrap_or_default())
}
