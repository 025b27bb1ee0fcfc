//! What `adopt` and `unadopt` share: bringing the accounts here up to date with the PDS's files.

use std::collections::BTreeSet;

use anyhow::{Result, anyhow};
use indicatif::ProgressBar;
use pds_accounts::account::import::BATCH;
use pds_accounts::adoption::PdsAccount;
use pds_accounts::hosts::registry::Host;
use pds_accounts::{Accounts, Error};

use super::import::Tally;
use crate::import::Row;
use crate::import::reference_pds::{PdsFiles, ReferenceDirectory};

#[derive(Default)]
pub struct Merged {
    pub tally: Tally,
    /// How many were new.
    pub sessions: usize,
    /// DIDs.
    pub seen: BTreeSet<String>,
}

/// For the accounts whose DID is `wanted`.
pub async fn merge(
    accounts: &Accounts,
    host: &Host,
    files: &PdsFiles,
    wanted: impl Fn(&str) -> bool,
    progress: &ProgressBar,
) -> Result<Merged> {
    let mut merged = Merged::default();
    progress.set_length(ReferenceDirectory::open(files)?.count()?);
    progress.reset();
    for batch in batches(files, wanted)? {
        let (mut labels, mut readable) = (Vec::new(), Vec::new());
        for Row { label, record } in progress.wrap_iter(batch?.into_iter()) {
            match record {
                Ok(theirs) => {
                    merged.seen.insert(theirs.did.to_string());
                    labels.push(label);
                    readable.push(theirs);
                }
                Err(reason) => merged.tally.refuse(&label, &reason, progress),
            }
        }
        let outcomes = accounts.adoption().merge(host, readable).await;
        for (label, outcome) in labels.iter().zip(outcomes) {
            match outcome {
                Ok(sessions) => merged.sessions += sessions,
                Err(error @ Error::Store(_)) => return Err(error.into()),
                Err(refusal) => merged
                    .tally
                    .refuse(label, &refusal.in_plain_words(), progress),
            }
        }
    }
    progress.reset();
    Ok(merged)
}

/// Finds out whether the PDS has taken the write of an `unadopt`, if one has begun and not ended.
pub async fn settle_handover(
    accounts: &Accounts,
    files: &PdsFiles,
    is_known: impl Fn(&str) -> bool,
) -> Result<()> {
    let adoption = accounts.adoption();
    let Some(receipt) = adoption.awaited_receipt().await? else {
        return Ok(());
    };
    let has_arrived = ReferenceDirectory::open(files)?.receipt()? == receipt;
    if has_arrived {
        for batch in batches(files, is_known)? {
            adoption
                .note_handover_arrived(all_readable(batch?)?)
                .await?;
        }
    }
    Ok(adoption.end_handover(has_arrived).await?)
}

pub fn batches(
    files: &PdsFiles,
    wanted: impl Fn(&str) -> bool,
) -> Result<impl Iterator<Item = Result<Vec<Row<PdsAccount>>>>> {
    let source = ReferenceDirectory::open(files)?;
    let mut rows = source
        .rows_with_sessions(move |record| wanted(&record.actor.did))
        .peekable();
    Ok(std::iter::from_fn(move || {
        rows.peek()?;
        Some(rows.by_ref().take(BATCH).collect())
    }))
}

pub fn all_readable(rows: Vec<Row<PdsAccount>>) -> Result<Vec<PdsAccount>> {
    let read =
        |Row { label, record }: Row<_>| record.map_err(|reason| anyhow!("{label}: {reason}"));
    rows.into_iter().map(read).collect()
}
