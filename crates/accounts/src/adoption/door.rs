//! The steps of `adopt` and `unadopt`.

use std::collections::BTreeMap;
use std::sync::Arc;

use pds_store as store;
use pds_store::hosts::Host;
use pds_types::AccountStatus;

use super::merge;
use super::records::PdsAccount;
use super::way_back::{self, Handover};
use crate::foundation::audit::{self, Action};
use crate::foundation::context::Context;
use crate::{Error, Origin, Result};

/// Present from `unadopt` until the next `adopt`.
const GIVEN_BACK: &str = "accounts_given_back";

pub struct Adoption<'a> {
    pub(crate) context: &'a Arc<Context>,
}

impl Adoption<'_> {
    /// Records the PDS as the host that has our own name. We reach it at `upstream`, and it knows
    /// us as `entryway_url`. The limit holds until it tells us its own.
    pub async fn put_behind_us(
        &self,
        upstream: String,
        entryway_url: String,
        blob_upload_limit: i64,
    ) -> Result<Host> {
        self.context
            .transaction(&Origin::OPERATOR, move |tx| {
                let did = tx.config.service_did.clone();
                let url = tx.config.public_url.clone();
                let is_another =
                    |host: &Host| host.is_behind_us() && (host.did != did || host.url != url);
                if let Some(other) = store::hosts::all(tx.db)?.into_iter().find(is_another) {
                    return Err(Error::InvalidRequest(format!(
                        "This database is the front door of {}; use that PDS's settings",
                        other.url
                    )));
                }
                audit::record(
                    tx,
                    None,
                    Action::HostChanged,
                    &format!("{upstream} adopted"),
                )?;
                let host = Host {
                    upstream: Some(upstream),
                    entryway_url: Some(entryway_url),
                    blob_upload_limit: Some(blob_upload_limit),
                    // Its admin password is ours.
                    ..Host::new(did, url, String::new(), tx.now)
                };
                store::hosts::put(tx.db, &host)?;
                Ok(host)
            })
            .await
    }

    /// The DID of every account here, and whether `host` should have its repository.
    pub async fn known_accounts(&self, host: &Host) -> Result<BTreeMap<String, bool>> {
        let mut known = BTreeMap::new();
        let mut after = 0;
        loop {
            let page = self
                .context
                .store
                .read_many(move |db| store::accounts::page(db, after, 1000));
            let page = page.await?;
            let Some(last) = page.last() else {
                return Ok(known);
            };
            after = last.id;
            known.extend(page.into_iter().map(|account| {
                let is_there = account.host_did.as_ref() == Some(&host.did)
                    && account.status != AccountStatus::Deleted;
                (account.did.to_string(), is_there)
            }));
        }
    }

    /// Takes over the sessions of an account that is here already, and whatever else has changed at
    /// the PDS. Returns how many sessions were new.
    pub async fn merge(&self, host: &Host, theirs: PdsAccount) -> Result<usize> {
        let host = host.clone();
        self.context
            .transaction(&Origin::OPERATOR, move |tx| merge::merge(tx, &host, theirs))
            .await
    }

    pub async fn prepare_handover(&self, theirs: PdsAccount) -> Result<Handover> {
        self.context
            .transaction(&Origin::OPERATOR, move |tx| way_back::prepare(tx, &theirs))
            .await
    }

    /// While the PDS has its accounts, what is here goes stale, and must not be served.
    pub async fn is_given_back(&self) -> Result<bool> {
        let mark = self
            .context
            .store
            .read(|db| store::meta::get(db, GIVEN_BACK));
        Ok(mark.await?.is_some())
    }

    pub async fn set_given_back(&self, is_given_back: bool) -> Result<()> {
        self.context
            .transaction(&Origin::OPERATOR, move |tx| {
                if !is_given_back {
                    return Ok(store::meta::delete(tx.db, GIVEN_BACK)?);
                }
                store::meta::get_or_insert(tx.db, GIVEN_BACK, &tx.now.to_string())?;
                audit::record(tx, None, Action::HostChanged, "accounts given back")
            })
            .await
    }
}
