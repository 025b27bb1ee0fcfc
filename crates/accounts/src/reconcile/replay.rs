//! Catching up on what a host has announced since we last heard of it.
//!
//! This comes before any mending. A takedown that has come back with our backup looks just like one
//! that a restored host has forgotten, and only the host's events tell that it was lifted since.

use std::sync::Arc;
use std::time::Duration;

use pds_identity::{HostEvent, HostEvents};
use pds_store as store;
use pds_store::hosts::Host;
use tokio::time::timeout;

use crate::account::status::host_changes;
use crate::foundation::context::Context;
use crate::hosts::payer::Payer;
use crate::{Error, Result};

/// A host does not mark the end of its replay. It falls silent, or comes to the present.
const SILENCE: Duration = Duration::from_secs(2);

pub(super) async fn catch_up(context: &Arc<Context>, host: &Host) -> Result<()> {
    let began = context.now();
    let failed = |error| Error::host(host, error);
    let open = |cursor| HostEvents::open(Payer::Service.client(host), cursor);
    let stored = context.store.read_by(&host.did, store::hosts::get).await?;
    let mut cursor = stored.map_or(0, |host| host.event_cursor);
    let mut events = open(cursor).await.map_err(failed)?;
    while let Ok(event) = timeout(SILENCE, events.next()).await {
        let time = match event.map_err(failed)? {
            HostEvent::Account {
                did, status, time, ..
            } => match host_changes::follow(context, host, &did, status.as_deref(), time).await {
                // The server's own reader of this stream came first.
                Ok(()) | Err(Error::Busy) => time,
                Err(error) => return Err(error),
            },
            HostEvent::Other { time, .. } => time,
            HostEvent::Restarted if cursor == 0 => break,
            HostEvent::Restarted => {
                cursor = 0;
                events = open(cursor).await.map_err(failed)?;
                continue;
            }
        };
        if time > Some(began) {
            break;
        }
    }
    Ok(())
}
