//! Keeps each host's event stream open. Every node does, as following a change twice is harmless.

use std::collections::HashMap;
use std::convert::Infallible;
use std::sync::Arc;
use std::time::{Duration, Instant};

use pds_identity::{HostEvent, HostEvents, UpstreamError};
use pds_store as store;
use pds_store::hosts::Host;
use pds_types::Did;
use tokio::task::{AbortHandle, JoinSet};

use crate::Error;
use crate::account::host_changes;
use crate::foundation::context::Context;
use crate::hosts::calls;
use crate::hosts::payer::Payer;

const PAUSE: Duration = Duration::from_secs(2);
/// Most events are posts, which a restart may as well read again.
const SAVE_EVERY: Duration = Duration::from_secs(30);
const PAGE_SIZE: usize = 1000;

#[derive(Debug, thiserror::Error)]
enum Interruption {
    #[error(transparent)]
    Host(#[from] UpstreamError),
    #[error(transparent)]
    Ours(#[from] Error),
    #[error(transparent)]
    Store(#[from] store::StoreError),
}

/// Runs for good, and notices hosts that are added, changed and removed.
pub(crate) async fn follow_all(context: &Arc<Context>) {
    let mut tasks = JoinSet::new();
    let mut following = HashMap::<(Did, String), AbortHandle>::new();
    loop {
        if let Ok(hosts) = context.store.read(store::hosts::all).await {
            let mut stale = std::mem::take(&mut following);
            for host in hosts {
                let name = (host.did.clone(), host.address().to_owned());
                let task = stale
                    .remove(&name)
                    .unwrap_or_else(|| tasks.spawn(keep_following(Arc::clone(context), host.did)));
                following.insert(name, task);
            }
            stale.values().for_each(AbortHandle::abort);
            while tasks.try_join_next().is_some() {}
        }
        tokio::time::sleep(PAUSE).await;
    }
}

async fn keep_following(context: Arc<Context>, did: Did) {
    let mut last_logged = String::new();
    loop {
        if let Ok(Some(host)) = context.store.read_by(&did, store::hosts::get).await {
            let Err(cause) = follow(&context, &host).await;
            // Once for an outage, and not at every attempt.
            if cause.to_string() != last_logged {
                tracing::warn!(
                    "cannot follow the events of the host {}: {cause}",
                    host.address()
                );
                last_logged = cause.to_string();
            }
        }
        tokio::time::sleep(PAUSE).await;
    }
}

async fn follow(context: &Arc<Context>, host: &Host) -> Result<Infallible, Interruption> {
    note_upload_limit(context, host).await?;
    let mut events =
        HostEvents::open(calls::client(host, Payer::Service), host.event_cursor).await?;
    let mut saved_at = Instant::now();
    loop {
        let cursor = match events.next().await? {
            HostEvent::Account { seq, did, status } => {
                host_changes::follow(context, host, &did, status.as_deref()).await?;
                seq
            }
            HostEvent::Other { seq: Some(seq) } if saved_at.elapsed() > SAVE_EVERY => seq,
            HostEvent::Other { .. } => continue,
            HostEvent::Gap => {
                look_for_inactive_accounts(context, host).await?;
                continue;
            }
            HostEvent::Restarted => 0,
        };
        let did = host.did.clone();
        context
            .store
            .write(move |db| store::hosts::set_event_cursor(db, &did, cursor))
            .await?;
        saved_at = Instant::now();
    }
}

/// In place of events that are gone. An account that the host lists as active, or not at
/// all, is left as it is.
async fn look_for_inactive_accounts(
    context: &Arc<Context>,
    host: &Host,
) -> Result<(), Interruption> {
    let mut cursor = None;
    loop {
        let page = calls::client(host, Payer::Service)
            .list_repos(cursor.as_deref(), PAGE_SIZE)
            .await?;
        for repo in &page.repos {
            let did = repo["did"].as_str().and_then(|did| did.parse().ok());
            if let (Some(did), Some(status)) = (did, repo["status"].as_str()) {
                host_changes::follow(context, host, &did, Some(status)).await?;
            }
        }
        if page.cursor.is_none() || page.cursor == cursor {
            return Ok(());
        }
        cursor = page.cursor;
    }
}

/// It changes only when the host restarts, which also ends its stream.
async fn note_upload_limit(context: &Context, host: &Host) -> Result<(), Interruption> {
    let about = calls::client(host, Payer::Service)
        .query("com.atproto.server.describeServer", &[], None)
        .await?;
    let limit = about["blobUploadLimit"].as_i64();
    if limit != host.blob_upload_limit {
        let did = host.did.clone();
        context
            .store
            .write(move |db| store::hosts::set_blob_upload_limit(db, &did, limit))
            .await?;
    }
    Ok(())
}
