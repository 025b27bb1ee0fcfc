//! Keeps each host's event stream open, and compares its accounts with ours after each break.
//! Every node does, as following a change twice is harmless.

use std::collections::HashMap;
use std::convert::Infallible;
use std::sync::Arc;
use std::time::{Duration, Instant};

use pds_identity::{HostEvent, HostEvents, Resolver, UpstreamError};
use pds_store as store;
use pds_store::hosts::Host;
use pds_types::{Did, MINUTE};
use tokio::task::{AbortHandle, JoinSet};

use crate::Error;
use crate::account::status::host_changes;
use crate::foundation::context::Context;
use crate::foundation::heartbeat;
use crate::hosts::abilities;
use crate::hosts::payer::Payer;
use crate::reconcile::Reconcile;

const PAUSE: Duration = Duration::from_secs(2);
/// Most events are posts, which a restart may as well read again.
const SAVE_EVERY: Duration = Duration::from_secs(30);
const ASK_EVERY: Duration = MINUTE.saturating_mul(10);

#[derive(Debug, thiserror::Error)]
enum Interruption {
    #[error(transparent)]
    Host(#[from] UpstreamError),
    #[error(transparent)]
    Ours(#[from] Error),
    #[error(transparent)]
    Store(#[from] store::StoreError),
    #[error("the database has been restored or the clock has jumped, so they are read again")]
    Restored,
}

/// Runs for good, and notices hosts that are added, changed and removed.
pub(crate) async fn follow_all(context: &Arc<Context>, resolver: &Arc<Resolver>) {
    let mut tasks = JoinSet::new();
    let mut following = HashMap::<(Did, String), AbortHandle>::new();
    loop {
        if let Ok(hosts) = context.store.read(store::hosts::all).await {
            let mut stale = std::mem::take(&mut following);
            for host in hosts {
                let name = (host.did.clone(), host.address().to_owned());
                let task = stale.remove(&name).unwrap_or_else(|| {
                    tasks.spawn(keep_following(
                        Arc::clone(context),
                        Arc::clone(resolver),
                        host.did,
                    ))
                });
                following.insert(name, task);
            }
            stale.values().for_each(AbortHandle::abort);
            while tasks.try_join_next().is_some() {}
        }
        tokio::time::sleep(PAUSE).await;
    }
}

async fn keep_following(context: Arc<Context>, resolver: Arc<Resolver>, did: Did) {
    let mut last_logged = String::new();
    loop {
        if let Ok(Some(host)) = context.store.read_by(&did, store::hosts::get).await {
            let Err(cause) = follow(&context, &resolver, &host).await;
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

async fn follow(
    context: &Arc<Context>,
    resolver: &Resolver,
    host: &Host,
) -> Result<Infallible, Interruption> {
    let host = &abilities::refresh(context, host).await?;
    let events = HostEvents::open(Payer::Service.client(host), host.event_cursor).await?;
    tokio::select! {
        ended = read(context, host, events) => ended,
        ended = compare_and_watch(Reconcile { context, resolver }, host) => ended,
        never = keep_asking(context, host) => match never {},
    }
}

async fn read(
    context: &Arc<Context>,
    host: &Host,
    mut events: HostEvents,
) -> Result<Infallible, Interruption> {
    let mut saved_at = Instant::now();
    loop {
        let cursor = match events.next().await? {
            HostEvent::Account {
                seq,
                did,
                status,
                time,
            } => {
                host_changes::follow(context, host, &did, status.as_deref(), time).await?;
                seq
            }
            HostEvent::Other { seq: Some(seq), .. } if saved_at.elapsed() > SAVE_EVERY => seq,
            HostEvent::Other { .. } => continue,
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

/// Either side may have been restored while the stream was closed, and a host replays only a day.
/// Returns when we are restored under the open stream, which must then go back to the stored cursor.
async fn compare_and_watch(
    reconcile: Reconcile<'_>,
    host: &Host,
) -> Result<Infallible, Interruption> {
    let unbroken_since = async || {
        let beat = heartbeat::last_saved(reconcile.context).await?;
        Ok::<_, Error>(beat.map(|beat| beat.unbroken_since))
    };
    let at_first = unbroken_since().await?;
    while let Err(error) = reconcile.with_host_in_background(host).await {
        tracing::warn!(%error, "could not compare the accounts with {}", host.address());
        tokio::time::sleep(MINUTE).await;
    }
    while unbroken_since().await? == at_first {
        tokio::time::sleep(PAUSE).await;
    }
    Err(Interruption::Restored)
}

/// An update restarts the host, which ends its stream. This is for one that does not.
async fn keep_asking(context: &Context, host: &Host) -> Infallible {
    let mut host = host.clone();
    loop {
        tokio::time::sleep(ASK_EVERY).await;
        host = abilities::refresh(context, &host).await.unwrap_or(host);
    }
}
