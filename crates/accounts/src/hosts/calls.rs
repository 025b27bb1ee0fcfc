//! Asking a host something, in the name of one of its accounts or as its admin.

use pds_crypto::PublicKey;
use pds_identity::{AccountInfo, CallInput, HostCredential, UpstreamError};
use pds_store as store;
use pds_store::hosts::Host;
use pds_types::{AccountStatus, Did, Handle, Scope};
use serde_json::{Value, json};

use super::entryway_client::EntrywayClient;
use super::payer::Payer;
use super::{inner_tokens, secrets};
use crate::foundation::context::Context;
use crate::foundation::limits::REQUESTS;
use crate::{Account, Error, RequestContext, Result};

/// For a call that was charged to our own caller, who is then told of the host's limit.
pub(crate) fn callers_error(context: &Context, host: &Host, cause: UpstreamError) -> Error {
    match cause {
        UpstreamError::RateLimited { retry_after } => {
            let now = context.now();
            REQUESTS.exceeded(now + retry_after, now)
        }
        other => Error::host(host, other),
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
    requester: &RequestContext,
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
    match Payer::Caller(requester)
        .client(&host)
        .query(method, parameters, Some(&token))
        .await
    {
        Ok(answer @ Value::Object(_)) => Ok(Some(answer)),
        Ok(_) => Err(unreadable(&host, "JSON")),
        Err(error) => Err(callers_error(context, &host, error)),
    }
}

/// With the rights of the main password.
pub(crate) async fn as_owner(
    context: &Context,
    host: &Host,
    did: &Did,
    payer: Payer<'_>,
    method: &str,
    input: CallInput<'_>,
) -> Result<Value> {
    let token = inner_tokens::bearer(context, host, did, Scope::Access)?;
    let credential = HostCredential::Bearer(token);
    let answer = payer.client(host).call(method, &input, &credential).await;
    answer.map_err(|error| Error::host(host, error))
}

/// An account's status as its host has it.
#[derive(Clone)]
pub struct HostStatus {
    pub takedown_ref: Option<String>,
    pub is_deactivated: bool,
}

impl HostStatus {
    /// From the answer of `getSubjectStatus`.
    fn parse(answer: &Value) -> Option<Self> {
        let takedown = &answer["takedown"];
        let reference = takedown["ref"].as_str().unwrap_or_default();
        Some(Self {
            takedown_ref: takedown["applied"].as_bool()?.then(|| reference.to_owned()),
            is_deactivated: answer["deactivated"]["applied"].as_bool()?,
        })
    }
}

/// `None` if the host has no repository for the DID.
pub(crate) async fn status(
    context: &Context,
    host: &Host,
    did: &Did,
    payer: Payer<'_>,
) -> Result<Option<HostStatus>> {
    let Some(answer) = subject_status(context, host, did, payer).await? else {
        return Ok(None);
    };
    let status = HostStatus::parse(&answer).ok_or_else(|| unreadable(host, "status"))?;
    Ok(Some(status))
}

/// Whether the host has a repository for the DID, in any status.
pub(crate) async fn has_repository(context: &Context, host: &Host, did: &Did) -> Result<bool> {
    Ok(subject_status(context, host, did, Payer::Account(did))
        .await?
        .is_some())
}

/// Of all hosts, open or not.
pub(crate) async fn host_with_repository(context: &Context, did: &Did) -> Result<Option<Host>> {
    for host in context.store.read(store::hosts::all).await? {
        if has_repository(context, &host, did).await? {
            return Ok(Some(host));
        }
    }
    Ok(None)
}

/// Whether the host says that one of its repositories, hidden or not, has the handle.
pub(crate) async fn has_handle(host: &Host, handle: &Handle) -> bool {
    let parameters = [("repo", handle.to_string())];
    let answer =
        Payer::Service
            .client(host)
            .query("com.atproto.repo.describeRepo", &parameters, None);
    match answer.await {
        Ok(about) => about["did"].is_string(),
        Err(UpstreamError::Refused { name, .. }) => {
            matches!(name.as_str(), "RepoTakendown" | "RepoDeactivated")
        }
        Err(_) => false,
    }
}

async fn subject_status(
    context: &Context,
    host: &Host,
    did: &Did,
    payer: Payer<'_>,
) -> Result<Option<Value>> {
    let answer = EntrywayClient::new(context, host, payer)
        .subject_status(&[("did", did.as_str())])
        .await;
    answer.map_err(|error| Error::host(host, error))
}

/// The public key of the DID's repository, or `None` if the host has none. A host makes a new key
/// for each repository, so this tells one from another that the same DID has had.
pub(crate) async fn signing_key(
    context: &Context,
    host: &Host,
    did: &Did,
) -> Result<Option<String>> {
    let token = inner_tokens::bearer(context, host, did, Scope::Access)?;
    let method = "com.atproto.identity.getRecommendedDidCredentials";
    let answer = Payer::Account(did)
        .client(host)
        .query(method, &[], Some(&token))
        .await;
    let key = answer.as_ref().ok().and_then(|answer| {
        let key = answer["verificationMethods"]["atproto"].as_str()?;
        key.parse::<PublicKey>().ok()
    });
    match (key, answer) {
        (Some(key), _) => Ok(Some(key.to_string())),
        // A PDS answers 500 for a repository that it lacks.
        _ if !has_repository(context, host, did).await? => Ok(None),
        (None, Ok(_)) => Err(unreadable(host, "signing key")),
        (None, Err(error)) => Err(Error::host(host, error)),
    }
}

pub(crate) async fn account_infos(
    context: &Context,
    host: &Host,
    dids: &[Did],
    payer: Payer<'_>,
) -> Result<Vec<AccountInfo>> {
    let password = secrets::admin_password(&context.keys, host)?;
    let infos = payer.client(host).account_infos(&password, dids).await;
    infos.map_err(|error| Error::host(host, error))
}

/// Whether the account's host has any record of it.
pub(crate) async fn has_records(context: &Context, host: &Host, account: &Account) -> Result<bool> {
    if !has_repository(context, host, &account.did).await? {
        return Ok(false);
    }
    let about = query_as(
        context,
        &RequestContext::SYSTEM,
        account,
        "com.atproto.server.checkAccountStatus",
        &[],
    )
    .await?;
    let count = about.and_then(|about| about["indexedRecords"].as_u64());
    Ok(count.ok_or_else(|| unreadable(host, "count of records"))? > 0)
}

pub(crate) fn unreadable(host: &Host, what: &str) -> Error {
    Error::host(host, UpstreamError::Failed(format!("it sent no {what}")))
}

/// A PDS makes every repository active, but one whose DID names another server must not be.
pub(crate) async fn deactivate(context: &Context, host: &Host, did: &Did) -> Result<()> {
    let input = json!({
        "subject": { "$type": "com.atproto.admin.defs#repoRef", "did": did },
        "deactivated": { "applied": true },
    });
    EntrywayClient::new(context, host, Payer::Account(did))
        .procedure("com.atproto.admin.updateSubjectStatus", input)
        .await
        .map_err(|error| Error::host(host, error))?;
    Ok(())
}
