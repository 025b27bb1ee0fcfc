//! An account's log of PLC operations, and keeping the directory up to date with it.

use std::time::Duration;

use pds_identity::Directory;
use pds_identity::plc::{Credentials, Head, Operation};
use pds_store as store;
use pds_store::plc_operations::LoggedOperation;
use pds_types::{Handle, MINUTE, Timestamp};

use crate::foundation::context::Context;
use crate::foundation::transaction::Transaction;
use crate::{Account, Error, Result};

const PUBLISH_RETRY: Duration = MINUTE.saturating_mul(10);
/// As the time at which to publish.
const HELD_BACK: Timestamp = Timestamp::NEVER;

/// Records an operation that the directory, if there is one, already has. That of an account which
/// awaits its launch is held back.
pub(crate) fn append(tx: &mut Transaction, account: &Account, operation: &Operation) -> Result<()> {
    let is_held_back = store::launches::exists(tx.db, account.id)?
        && (operation.prev.is_none()
            || is_held_back(&store::plc_operations::of(tx.db, account.id)?));
    let row = LoggedOperation {
        account_id: account.id,
        operation: operation.to_json()?,
        created_at: tx.now,
        publish_at: match is_held_back {
            true => Some(HELD_BACK),
            false => tx.config.directory.is_none().then_some(tx.now),
        },
    };
    Ok(store::plc_operations::append(tx.db, &[row])?)
}

/// Lets what was held back be published. The launch does that itself, so the background waits.
pub(crate) fn release(tx: &mut Transaction, account: &Account) -> Result<()> {
    Ok(store::plc_operations::set_publish_at(
        tx.db,
        account.id,
        tx.now + PUBLISH_RETRY,
    )?)
}

async fn log_of(context: &Context, account: &Account) -> Result<Vec<LoggedOperation>> {
    let id = account.id;
    Ok(context
        .store
        .read(move |db| store::plc_operations::of(db, id))
        .await?)
}

/// `None` also while the log is held back.
fn directory_for<'a>(context: &'a Context, log: &[LoggedOperation]) -> Option<&'a Directory> {
    context
        .config
        .directory
        .as_ref()
        .filter(|_| !is_held_back(log))
}

fn is_held_back(log: &[LoggedOperation]) -> bool {
    log.iter().any(|row| row.publish_at == Some(HELD_BACK))
}

/// The identity's latest state. A directory is the authority, and first gets what it lacks.
pub(crate) async fn head(context: &Context, account: &Account) -> Result<Option<Head>> {
    let id = account.id;
    let log = log_of(context, account).await?;
    let Some(directory) = directory_for(context, &log) else {
        let Some(last) = log.last() else {
            return Ok(None);
        };
        return Ok(Some(parse(last)?.into_head()?));
    };

    let mut head = directory
        .head(&account.did)
        .await
        .map_err(Error::directory)?;
    let unpublished: Vec<_> = log.iter().filter(|row| row.publish_at.is_some()).collect();
    for row in &unpublished {
        let operation = parse(row)?;
        if operation.prev.as_ref() == head.as_ref().map(|head| &head.cid) {
            directory
                .publish(&account.did, &operation)
                .await
                .map_err(Error::directory)?;
            head = Some(operation.into_head()?);
        }
    }
    if !unpublished.is_empty() {
        context
            .store
            .write(move |db| store::plc_operations::stop_publishing(db, id))
            .await?;
    }
    Ok(head)
}

/// Publishes one identity that was imported, or made before there was a directory. Returns whether
/// there was one.
pub(crate) async fn publish_next(context: &Context) -> Result<bool> {
    if context.config.directory.is_none() {
        return Ok(false);
    }
    let now = context.now();
    let next = context
        .store
        .read(move |db| store::plc_operations::next_unpublished(db, now))
        .await?;
    let Some(id) = next else { return Ok(false) };
    let claimed = context
        .store
        .write(move |db| store::plc_operations::claim(db, id, now, now + PUBLISH_RETRY))
        .await?;
    if claimed {
        let account = context
            .store
            .read(move |db| store::accounts::get(db, id))
            .await?;
        head(context, &account.ok_or(Error::AccountNotFound)?).await?;
    }
    Ok(true)
}

/// Makes the identity state `handle`. Returns the operation to append, if one was needed.
pub(crate) async fn publish_handle(
    context: &Context,
    account: &Account,
    handle: &Handle,
) -> Result<Option<Operation>> {
    let directory = directory_for(context, &log_of(context, account).await?);
    let Some(Head { cid, credentials }) = head(context, account).await? else {
        if account.did.is_plc() && directory.is_some() {
            return Err(missing());
        }
        // The owner of a did:web edits its document by hand.
        return Ok(None);
    };
    let changed = credentials.clone().with_handle(handle);
    if changed == credentials {
        return Ok(None);
    }
    require_our_key(context, &credentials)?;
    let operation = Operation::sign(changed, Some(cid), &context.keys.rotation)?;
    if let Some(directory) = directory {
        directory
            .publish(&account.did, &operation)
            .await
            .map_err(Error::publishing)?;
    }
    Ok(Some(operation))
}

/// False for an identity that has moved away, or that has no log.
pub(crate) async fn is_ours_to_change(context: &Context, account: &Account) -> Result<bool> {
    let head = head(context, account).await?;
    Ok(head.is_some_and(|head| names_our_key(context, &head.credentials)))
}

/// No directory takes an operation by any other key, nor one that builds on it.
pub(crate) fn require_our_key(context: &Context, credentials: &Credentials) -> Result<()> {
    if names_our_key(context, credentials) {
        return Ok(());
    }
    Err(Error::invalid_request(
        "This identity does not name this server's rotation key, so the server cannot change it",
    ))
}

/// Whether the rotation key is the one that the first identities here were made with.
pub(crate) async fn rotation_key_fits(context: &Context) -> Result<bool> {
    let earliest = context
        .store
        .read(|db| store::plc_operations::earliest(db, 20))
        .await?;
    let operations = earliest.iter().map(parse).collect::<Result<Vec<_>>>()?;
    Ok(operations.is_empty()
        || operations
            .iter()
            .any(|operation| names_our_key(context, &operation.credentials)))
}

pub(super) fn names_our_key(context: &Context, credentials: &Credentials) -> bool {
    credentials
        .rotation_keys
        .contains(&context.keys.rotation.public_key().to_string())
}

pub(super) fn missing() -> Error {
    Error::invalid_request("This account has no did:plc log that this server can read")
}

fn parse(row: &LoggedOperation) -> Result<Operation> {
    serde_json::from_str(&row.operation).map_err(Error::internal)
}
