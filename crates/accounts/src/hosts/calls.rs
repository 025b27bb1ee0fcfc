//! Asking a host something, in the name of one of its accounts or as its admin.

use pds_identity::{HostClient, UpstreamError};
use pds_store as store;
use pds_store::hosts::Host;
use pds_types::{AccountStatus, Scope};
use serde_json::Value;

use super::inner_tokens;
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
