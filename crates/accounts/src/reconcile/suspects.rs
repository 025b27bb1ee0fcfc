//! Finds from a host's lists which accounts are worth a closer look. It does not ask the directory.

use std::collections::{HashMap, HashSet};
use std::time::Duration;

use pds_store as store;
use pds_store::hosts::Host;
use pds_types::{AccountStatus, Did};

use super::views::handle_in;
use crate::foundation::context::Context;
use crate::hosts::calls;
use crate::hosts::payer::Payer;
use crate::{Account, Error, Result};

const PAGE_SIZE: usize = 1000;
const DIDS_IN_A_URL: usize = 100;

/// Waits for `pause` before each call.
pub(super) async fn at(context: &Context, host: &Host, pause: Duration) -> Result<Vec<Did>> {
    let mut suspects = Vec::new();
    let mut listed = HashSet::new();
    let mut cursor = None;
    loop {
        let client = Payer::Service.client(host);
        let page = client.list_repos(cursor.as_deref(), PAGE_SIZE).await;
        let page = page.map_err(|error| Error::host(host, error))?;
        let statuses: HashMap<Did, _> = page
            .repos
            .iter()
            .filter_map(|repo| Some((repo["did"].as_str()?.parse().ok()?, repo["status"].as_str())))
            .collect();
        let dids: Vec<_> = statuses.keys().cloned().collect();
        for dids in dids.chunks(DIDS_IN_A_URL) {
            tokio::time::sleep(pause).await;
            let infos = calls::account_infos(context, host, dids, Payer::Service).await?;
            for did in dids {
                let info = infos.iter().find(|info| info.did == did.as_str());
                let handle = info.and_then(|info| handle_in(&info.handle));
                let status = statuses.get(did).copied().flatten();
                let agrees = context.find_account(did).await?.is_some_and(|ours| {
                    is_on(host, &ours)
                        && ours.email.is_some()
                        && ours.handle == handle
                        && as_announced(&ours) == status
                });
                suspects.extend((!agrees).then(|| did.clone()));
            }
        }
        listed.extend(dids);
        if page.repos.is_empty() || page.cursor.is_none() || page.cursor == cursor {
            break;
        }
        cursor = page.cursor;
    }

    let mut after = 0;
    loop {
        let page = context
            .store
            .read_many(move |db| store::accounts::page(db, after, PAGE_SIZE as i64));
        let page = page.await?;
        let Some(last) = page.last() else {
            return Ok(suspects);
        };
        after = last.id;
        let unlisted = page
            .into_iter()
            .filter(|ours| is_on(host, ours) && !listed.contains(&ours.did));
        suspects.extend(unlisted.map(|ours| ours.did));
    }
}

fn is_on(host: &Host, account: &Account) -> bool {
    account.host_did.as_ref() == Some(&host.did) && account.status != AccountStatus::Deleted
}

fn as_announced(account: &Account) -> Option<&'static str> {
    match account.status {
        AccountStatus::Active => None,
        AccountStatus::Suspended => Some(AccountStatus::Takendown.as_str()),
        status => Some(status.as_str()),
    }
}
