//! Asking a host something, in the name of one of its accounts or as its admin.

use pds_identity::{HostClient, UpstreamError};
use pds_store as store;
use pds_store::hosts::Host;
use pds_types::{AccountStatus, Did, Scope};
use serde_json::{Value, json};

use super::{inner_tokens, secrets};
use crate::foundation::context::Context;
use crate::{Account, Error, Result};

pub(crate) fn client(host: &Host) -> HostClient<'_> {
    HostClient {
        url: host.address(),
    }
}

/// The PDS that has the account's repository, if one has.
pub(crate) async fn host_of(context: &Context, account: &Account) -> Result<Option<Host>> {
    match &account.host_did {
        Some(did) if account.status != AccountStatus::Deleted => {
            Ok(context.store.read_by(did, store::hosts::get).await?)
        }
        _ => Ok(None),
    }
}

/// Puts a query that we have allowed to the account's host. `None` if it has no host.
pub(crate) async fn query_as(
    context: &Context,
    account: &Account,
    method: &str,
    parameters: &[(&str, String)],
) -> Result<Option<Value>> {
    let Some(host) = host_of(context, account).await? else {
        return Ok(None);
    };
    // Also for a taken-down account: under its own scope a host refuses the token that starts a
    // move.
    let token = inner_tokens::bearer(context, &host, &account.did, Scope::AppPassPrivileged)?;
    match client(&host).query(method, parameters, Some(&token)).await {
        Ok(answer @ Value::Object(_)) => Ok(Some(answer)),
        Ok(_) => Err(Error::host(
            &host,
            UpstreamError::Failed("it sent no JSON".into()),
        )),
        Err(error) => Err(Error::host(&host, error)),
    }
}

/// Whether the host has a repository for the DID, in any status.
pub(crate) async fn has_repository(context: &Context, host: &Host, did: &Did) -> Result<bool> {
    let password = secrets::admin_password(&context.keys, host)?;
    let subject = [("did", did.as_str())];
    let status = client(host).subject_status(&password, &subject).await;
    Ok(status.map_err(|error| Error::host(host, error))?.is_some())
}

/// A PDS makes every repository active, but one whose DID names another server must not be.
pub(crate) async fn deactivate(context: &Context, host: &Host, did: &Did) -> Result<()> {
    let password = secrets::admin_password(&context.keys, host)?;
    let input = json!({
        "subject": { "$type": "com.atproto.admin.defs#repoRef", "did": did },
        "deactivated": { "applied": true },
    });
    client(host)
        .as_admin(&password, "com.atproto.admin.updateSubjectStatus", input)
        .await
        .map_err(|error| Error::host(host, error))?;
    Ok(())
}
