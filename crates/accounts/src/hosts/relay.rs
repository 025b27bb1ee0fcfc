//! Asking a host something in the name of one of its accounts.

use pds_identity::{HostClient, UpstreamError};
use pds_types::{AccountStatus, Did, MINUTE, Scope};
use secrecy::SecretString;
use serde_json::{Value, json};

use super::location::RepoLocation;
use crate::foundation::context::Context;
use crate::{Account, Error, Result};

/// The PDS that has the account's repository, if one has.
pub(crate) fn host_url(account: &Account) -> Option<&str> {
    match RepoLocation::of(account) {
        RepoLocation::Host { url, .. } if account.status != AccountStatus::Deleted => Some(url),
        _ => None,
    }
}

/// Puts a query that we have allowed to the account's host. `None` if it has no host.
pub(crate) async fn query_as(
    context: &Context,
    account: &Account,
    method: &str,
    parameters: &[(&str, String)],
) -> Result<Option<Value>> {
    let location @ RepoLocation::Host { url, .. } = RepoLocation::of(account) else {
        return Ok(None);
    };
    // Also for a taken-down account: under its own scope a host refuses the token that starts a
    // move.
    let token = token_for_one_call(context, location, &account.did, Scope::AppPassPrivileged)?;
    let client = HostClient { url };
    match client.query(method, parameters, Some(&token)).await {
        Ok(answer @ Value::Object(_)) => Ok(Some(answer)),
        Ok(_) => Err(Error::host(
            url,
            UpstreamError::Failed("it sent no JSON".into()),
        )),
        Err(error) => Err(Error::host(url, error)),
    }
}

/// An access token that names no session, and so is no good here.
pub(super) fn token_for_one_call(
    context: &Context,
    host: RepoLocation,
    subject: &Did,
    scope: Scope,
) -> Result<SecretString> {
    let now = context.now();
    let claims = json!({
        "scope": scope,
        "aud": host.audience(&context.config),
        "sub": subject,
        "iat": now.seconds(),
        "exp": (now + MINUTE).seconds(),
    });
    host.sign_token(&context.keys, "at+jwt", &claims)
}
