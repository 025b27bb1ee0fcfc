//! The steps of `adopt` and `unadopt`.

use std::collections::BTreeMap;
use std::sync::Arc;

use pds_crypto::random;
use pds_store as store;
use pds_store::hosts::{Abilities, Host};
use pds_types::AccountStatus;

use super::merge;
use super::records::PdsAccount;
use super::snapshot::Snapshot;
use super::unadopt::{self, Handover};
use crate::account::hosting::taking_in::{self, Stray};
use crate::account::import::Import;
use crate::foundation::audit::{self, Action};
use crate::foundation::context::Context;
use crate::foundation::transaction::Transaction;
use crate::{Account, Error, RequestContext, Result};

/// From the start of the first `adopt` until one has finished.
const ADOPTING: &str = "adoption_under_way";
/// While `unadopt` writes to the PDS. It holds that write's receipt.
const GIVING_BACK: &str = "handover_under_way";
/// From `unadopt` until the next `adopt`.
const GIVEN_BACK: &str = "accounts_given_back";

/// Why what is here is incomplete or stale, and must not be served.
#[derive(Clone, Copy)]
pub enum Unfinished {
    Adopting,
    GivingBack,
    GivenBack,
}

pub struct Adoption<'a> {
    pub(crate) context: &'a Arc<Context>,
}

impl<'a> Adoption<'a> {
    /// Records the PDS as the host that has our own name. We reach it at `upstream`, and it knows
    /// us as `entryway_url`. The limit holds until it tells us its own.
    pub async fn put_behind_us(
        &self,
        upstream: String,
        entryway_url: String,
        blob_upload_limit: i64,
    ) -> Result<Host> {
        self.context
            .transaction(&RequestContext::OPERATOR, move |tx| {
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
                if store::hosts::get(tx.db, &did)?.is_none() {
                    store::meta::put(tx.db, ADOPTING, &tx.now.to_string())?;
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
                    abilities: Abilities {
                        blob_upload_limit: Some(blob_upload_limit),
                        ..Abilities::default()
                    },
                    // Its admin password is ours.
                    ..Host::new(did, url, String::new(), tx.now)
                };
                store::hosts::put(tx.db, &host)?;
                Ok(host)
            })
            .await
    }

    /// The PDS behind us, if there is one.
    pub async fn host(&self) -> Result<Option<Host>> {
        let hosts = self.context.store.read(store::hosts::all).await?;
        Ok(hosts.into_iter().find(Host::is_behind_us))
    }

    /// For the accounts that are new to us. Each is stored with what the PDS had for it, so that a
    /// run which is cut off can be taken up later, whatever the PDS has changed meanwhile.
    pub fn import(&self, host: &Host) -> Import<'a> {
        Import::new(self.context, false, Some(host.clone())).with_snapshots(Snapshot::of_import)
    }

    /// For one that was made through us, and is missing here.
    pub async fn take_in(&self, host: &Host, stray: Stray) -> Result<Account> {
        let host = host.clone();
        self.context
            .transaction(&RequestContext::OPERATOR, move |tx| {
                taking_in::take_in(tx, &host, stray)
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

    /// Takes over the sessions of accounts that are here already, and whatever else has changed at
    /// the PDS. Returns for each how many sessions were new.
    pub async fn merge(&self, host: &Host, accounts: Vec<PdsAccount>) -> Vec<Result<usize>> {
        let host = Arc::new(host.clone());
        self.for_each(accounts, move |tx, theirs| merge::merge(tx, &host, theirs))
            .await
    }

    pub async fn prepare_handover(&self, accounts: Vec<PdsAccount>) -> Result<Vec<Handover>> {
        let prepared = self.for_each(accounts, |tx, theirs| unadopt::prepare(tx, &theirs));
        prepared.await.into_iter().collect()
    }

    pub async fn note_handover_arrived(&self, accounts: Vec<PdsAccount>) -> Result<()> {
        let noted = self.for_each(accounts, |tx, theirs| unadopt::note_arrival(tx, &theirs));
        noted.await.into_iter().collect()
    }

    /// A transaction for each. They are queued together, and so share commits.
    async fn for_each<T: Send + 'static>(
        &self,
        accounts: Vec<PdsAccount>,
        step: impl Fn(&mut Transaction, PdsAccount) -> Result<T> + Clone + Send + 'static,
    ) -> Vec<Result<T>> {
        let queue = |theirs| {
            let step = step.clone();
            self.context
                .transaction(&RequestContext::OPERATOR, move |tx| step(tx, theirs))
        };
        let queued: Vec<_> = accounts.into_iter().map(queue).collect();
        let mut results = Vec::new();
        for transaction in queued {
            results.push(transaction.await);
        }
        results
    }

    pub async fn unfinished(&self) -> Result<Option<Unfinished>> {
        for (mark, unfinished) in [
            (GIVING_BACK, Unfinished::GivingBack),
            (GIVEN_BACK, Unfinished::GivenBack),
            (ADOPTING, Unfinished::Adopting),
        ] {
            if self.mark(mark).await?.is_some() {
                return Ok(Some(unfinished));
            }
        }
        Ok(None)
    }

    pub async fn finish_adopting(&self) -> Result<()> {
        self.context
            .transaction(&RequestContext::OPERATOR, |tx| {
                store::meta::delete(tx.db, ADOPTING)?;
                Ok(store::meta::delete(tx.db, GIVEN_BACK)?)
            })
            .await
    }

    /// Returns the receipt to write to the PDS with the accounts.
    pub async fn begin_handover(&self) -> Result<i32> {
        let receipt = i32::from_le_bytes(random::bytes()).saturating_abs().max(1);
        self.context
            .store
            .write(move |db| store::meta::put(db, GIVING_BACK, &receipt.to_string()))
            .await?;
        Ok(receipt)
    }

    /// That of a handover which has begun and not ended.
    pub async fn awaited_receipt(&self) -> Result<Option<i32>> {
        let receipt = self.mark(GIVING_BACK).await?.map(|text| text.parse());
        receipt.transpose().map_err(Error::internal)
    }

    pub async fn end_handover(&self, has_arrived: bool) -> Result<()> {
        self.context
            .transaction(&RequestContext::OPERATOR, move |tx| {
                store::meta::delete(tx.db, GIVING_BACK)?;
                if has_arrived {
                    store::meta::put(tx.db, GIVEN_BACK, &tx.now.to_string())?;
                    audit::record(tx, None, Action::HostChanged, "accounts given back")?;
                }
                Ok(())
            })
            .await
    }

    async fn mark(&self, name: &'static str) -> Result<Option<String>> {
        let mark = self
            .context
            .store
            .read(move |db| store::meta::get(db, name));
        Ok(mark.await?)
    }
}
