//! What a host has yet to be told.
//!
//! A task commits with the change. It is tried before the caller is answered, and then until it
//! works.

use std::time::Duration;

use pds_crypto::random;
use pds_store as store;
use pds_store::host_tasks::{HostTask, TaskKind};
use pds_store::hosts::Host;
use pds_types::{AccountStatus, Did, Identifier, MINUTE};
use serde_json::{Value, json};

use super::calls;
use super::entryway_client::EntrywayClient;
use super::location::RepoLocation;
use super::payer::Payer;
use crate::foundation::context::Context;
use crate::foundation::retry::backoff;
use crate::foundation::transaction::Transaction;
use crate::{Account, Error, Result};

/// Leaves the first attempt to the request that made the change.
const FIRST_RETRY: Duration = Duration::from_secs(5);

pub(super) fn queue(
    tx: &mut Transaction,
    host: &Did,
    account: &Account,
    kind: TaskKind,
) -> Result<()> {
    let delay = match kind {
        TaskKind::LateDeletion => MINUTE,
        _ => FIRST_RETRY,
    };
    let task = HostTask {
        did: account.did.clone(),
        kind,
        host_did: host.clone(),
        version: random::id(),
        attempts: 0,
        due_at: tx.now + delay,
        signing_key: Some(account.signing_key.clone()),
        last_error: None,
    };
    Ok(store::host_tasks::put(tx.db, &task)?)
}

/// Tells the account's host, if it has one, all that it is owed about it. What fails stays queued.
pub(crate) async fn run_for(context: &Context, account: &Account) {
    if !RepoLocation::of(account).is_host() {
        return;
    }
    run_owed(context, &account.did).await;
}

/// The same for a DID that may have no account.
pub(crate) async fn run_owed(context: &Context, did: &Did) {
    let tasks = context.store.read_by(did, store::host_tasks::of).await;
    let mut tasks = tasks.unwrap_or_default();
    tasks.retain(|task| task.kind != TaskKind::LateDeletion);
    tasks.sort_by_key(|task| task.kind as u8);
    for task in tasks {
        // `run` has logged the cause.
        let _ = run(context, task).await;
    }
}

/// Retries one task that is due. Returns whether there was one.
pub(crate) async fn retry_next(context: &Context) -> Result<bool> {
    let now = context.now();
    let due = context
        .store
        .read(move |db| store::host_tasks::next_due(db, now))
        .await?;
    let Some(task) = due else { return Ok(false) };
    let next_attempt = now + backoff(task.attempts + 1);
    let claimed = context.store.write(move |db| {
        let is_ours = store::host_tasks::claim(db, &task, next_attempt)?;
        Ok::<_, Error>(is_ours.then_some(task))
    });
    if let Some(task) = claimed.await? {
        let _ = run(context, task).await;
    }
    Ok(true)
}

async fn run(context: &Context, task: HostTask) -> Result<()> {
    let host = context
        .store
        .read_by(&task.host_did, store::hosts::get)
        .await?;
    let Some(host) = host else { return Ok(()) };
    let payer = match task.kind {
        TaskKind::Takedown => Payer::Moderation,
        _ => Payer::Account(&task.did),
    };
    let client = EntrywayClient::new(context, &host, payer);

    // Calls can overtake one another, so after each, look again at whether what it said still
    // holds.
    let mut sent = None;
    loop {
        // An unfinished sign-up counts: an old deletion must spare a DID that is coming back.
        let name = Identifier::from(&task.did);
        let account = context
            .store
            .read_by(&name, store::accounts::holder)
            .await?;
        let call = admin_call(&task, account.as_ref());
        let Some((method, input)) = call.clone().filter(|_| call != sent) else {
            break;
        };
        let is_gone = account.is_none_or(|account| {
            account.status == AccountStatus::Deleted || account.host_did.as_ref() != Some(&host.did)
        });
        if is_gone && is_for_another_repository(context, &host, &task).await? {
            tracing::warn!(
                did = %task.did,
                "a change is dropped, as the host has a newer repository than it was meant for"
            );
            break;
        }
        if let Err(error) = client.procedure(method, input).await {
            let (did, kind) = (task.did.clone(), task.kind);
            if sent.is_some() {
                // The newer change's task may have been finished before our stale call landed.
                let again = HostTask {
                    due_at: context.now(),
                    ..task
                };
                context
                    .store
                    .write(move |db| store::host_tasks::put(db, &again))
                    .await?;
            }
            let cause = error.to_string();
            context
                .store
                .write(move |db| store::host_tasks::note_error(db, &did, kind, &cause))
                .await?;
            return Err(Error::host(&host, error));
        }
        sent = call;
    }
    context
        .store
        .write(move |db| store::host_tasks::finish(db, &task))
        .await?;
    Ok(())
}

/// The task may have come back with a backup, and the DID have moved in again since.
async fn is_for_another_repository(
    context: &Context,
    host: &Host,
    task: &HostTask,
) -> Result<bool> {
    let key = calls::signing_key(context, host, &task.did).await?;
    Ok(key.is_some() && key != task.signing_key)
}

/// The method and input that bring a host in line with the account, if anything is left to say.
fn admin_call(task: &HostTask, account: Option<&Account>) -> Option<(&'static str, Value)> {
    const UPDATE_STATUS: &str = "com.atproto.admin.updateSubjectStatus";
    let subject = json!({ "$type": "com.atproto.admin.defs#repoRef", "did": task.did });
    let account = account.filter(|account| account.host_did.as_ref() == Some(&task.host_did));
    // A deleted account whose repository has come back with a restored host is hidden there.
    let account = account.filter(|account| {
        account.status != AccountStatus::Deleted || task.kind == TaskKind::Takedown
    });
    match (task.kind, account) {
        (TaskKind::Deletion | TaskKind::LateDeletion, None) => Some((
            "com.atproto.admin.deleteAccount",
            json!({ "did": task.did }),
        )),
        (TaskKind::Deletion | TaskKind::LateDeletion, Some(_)) | (_, None) => None,
        (TaskKind::Handle, Some(account)) => {
            let input = json!({ "did": task.did, "handle": account.handle });
            Some(("com.atproto.admin.updateAccountHandle", input))
        }
        (TaskKind::Activation, Some(account)) => {
            let deactivated = json!({ "applied": account.deactivated_at.is_some() });
            Some((
                UPDATE_STATUS,
                json!({ "subject": subject, "deactivated": deactivated }),
            ))
        }
        (TaskKind::Takedown, Some(account)) => {
            let reference = account
                .takedown_ref
                .as_deref()
                .filter(|text| !text.is_empty());
            let takedown = json!({
                "applied": account.status.is_restricted() || account.status == AccountStatus::Deleted,
                "ref": reference.unwrap_or("entryway"),
            });
            Some((
                UPDATE_STATUS,
                json!({ "subject": subject, "takedown": takedown }),
            ))
        }
    }
}
