//! How a host is doing, for the health check, the metrics and `doctor`.

use pds_identity::UpstreamError;
use pds_store as store;
use pds_store::host_tasks::HostTask;
use pds_store::hosts::Host;

use super::payer::Payer;
use crate::Result;
use crate::foundation::context::Context;

/// That takes about half a minute, which is longer than a PDS needs to restart.
const STUCK_AFTER_RETRIES: i64 = 3;

pub struct Condition {
    pub host: Host,
    /// With its version, if it states one.
    pub health: Result<Option<String>, UpstreamError>,
    pub backlog: Backlog,
}

/// The changes that a host has yet to take.
pub struct Backlog {
    pub waiting: i64,
    pub stuck: i64,
    pub most_tried: Option<HostTask>,
}

pub(super) async fn health(host: &Host) -> Result<Option<String>, UpstreamError> {
    Ok(Payer::Service.client(host).health().await?.version)
}

pub(super) async fn backlog(context: &Context, host: &Host) -> Result<Backlog> {
    let did = host.did.clone();
    let backlog = context.store.read_many(move |db| {
        Ok(Backlog {
            waiting: store::host_tasks::count_for(db, &did, 0)?,
            stuck: store::host_tasks::count_for(db, &did, STUCK_AFTER_RETRIES)?,
            most_tried: store::host_tasks::most_tried_for(db, &did)?,
        })
    });
    Ok(backlog.await?)
}
