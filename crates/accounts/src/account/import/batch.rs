//! Turning accepted records into rows, and storing them.

use std::collections::HashMap;

use pds_identity::plc::Operation;
use pds_store as store;
use pds_store::accounts::NewAccount;
use pds_store::hosts::Host;
use pds_store::plc_operations::LoggedOperation;
use pds_types::{AccountStatus, Handle, Timestamp, text};

use super::records::{Ban, ImportedAccount, ImportedAppPassword, ImportedIdentity, Newcomer};
use crate::account::sign_up::invites;
use crate::foundation::audit::{self, Action};
use crate::foundation::context::Context;
use crate::foundation::transaction::Transaction;
use crate::hosts::{announce, registry};
use crate::identity::new_repo::NewRepo;
use crate::{Error, Result};

/// The most records to pass at once.
pub const BATCH: usize = 500;

pub(super) struct AcceptedAccount {
    row: NewAccount,
    source_digest: String,
    invite_digest: Option<String>,
    genesis: Option<Operation>,
    app_passwords: Vec<ImportedAppPassword>,
    pub snapshot: Option<String>,
}

impl AcceptedAccount {
    /// An existing identity's repository is on `host`, if one is given.
    pub fn new(
        context: &Context,
        host: Option<&Host>,
        record: ImportedAccount,
        handle: Option<Handle>,
        source_digest: String,
    ) -> Result<Self> {
        let email = Some(record.email);
        let hash = Some(record.password_hash.as_stored().to_owned());
        let history = match record.identity {
            ImportedIdentity::Existing(history) => history,
            ImportedIdentity::New(newcomer) => {
                let repo = NewRepo::local();
                let stated_handle = handle.as_ref().ok_or(Error::HandleNotAvailable)?;
                let genesis = repo.sign_genesis(context, stated_handle, None)?;
                let did = genesis.did()?;
                let mut row =
                    NewAccount::new(did, handle, email, hash, repo.public_key(), context.now());
                keep_standing(&mut row, &newcomer, context.now());
                repo.write_into(&context.keys, &mut row)?;
                return Ok(Self {
                    row,
                    source_digest,
                    invite_digest: None,
                    genesis: Some(genesis),
                    app_passwords: Vec::new(),
                    snapshot: None,
                });
            }
        };

        let public_key = history.signing_key.public_key().to_string();
        let repo = match host {
            Some(host) => NewRepo::Host {
                kem_key: None,
                host: Box::new(host.clone()),
                signing_key: public_key.clone(),
            },
            None => NewRepo::Local(Box::new(history.signing_key)),
        };
        let status = match (&history.takedown_ref, history.deactivated_at) {
            (Some(_), _) => AccountStatus::Takendown,
            (None, Some(_)) => AccountStatus::Deactivated,
            (None, None) => AccountStatus::Active,
        };
        let mut row = NewAccount {
            status,
            email_confirmed_at: history.email_confirmed_at,
            deactivated_at: history.deactivated_at,
            takedown_ref: history
                .takedown_ref
                .map(|reference| text::printable(&reference, 256)),
            invites_disabled: history.invites_disabled,
            email_factor: history.email_factor,
            ..NewAccount::new(
                history.did,
                handle,
                email,
                hash,
                public_key,
                history.created_at,
            )
        };
        repo.write_into(&context.keys, &mut row)?;
        Ok(Self {
            row,
            source_digest,
            invite_digest: history
                .invited_with
                .map(|code| invites::digest(&context.keys, &code)),
            genesis: None,
            app_passwords: history.app_passwords,
            snapshot: None,
        })
    }
}

/// A ban becomes a takedown or a suspension, which unlike a deactivation the owner cannot lift.
fn keep_standing(row: &mut NewAccount, newcomer: &Newcomer, now: Timestamp) {
    row.email_confirmed_at = newcomer.is_email_confirmed.then_some(now);
    (row.status, row.suspended_until) = match newcomer.ban {
        Some(Ban::ForGood) => (AccountStatus::Takendown, None),
        Some(Ban::Until(end)) if end > now => (AccountStatus::Suspended, Some(end)),
        _ => return,
    };
    row.takedown_ref = Some("banned before the import".to_owned());
}

/// A statement for each table and not for each row, which is what makes PostgreSQL fast enough.
pub(super) fn insert(tx: &mut Transaction, batch: Vec<AcceptedAccount>) -> Result<()> {
    let invite_ids = find_invites(tx, &batch)?;
    let mut rows = Vec::new();
    let mut sources = Vec::new();
    let mut extras = HashMap::new();
    for mut account in batch {
        account.row.invite_id = account
            .invite_digest
            .and_then(|digest| invite_ids.get(&digest).copied());
        extras.insert(
            account.row.did.clone(),
            (account.genesis, account.app_passwords, account.snapshot),
        );
        rows.push(account.row);
        sources.push(account.source_digest);
    }
    let host = rows.first().and_then(|row| row.host_did.as_ref());
    registry::count_new_accounts(tx, host, rows.len())?;
    let stored = store::accounts::insert(tx.db, &rows)?;
    store::imports::insert(tx.db, &sources)?;

    let mut operations = Vec::new();
    let mut passwords = Vec::new();
    let mut snapshots = Vec::new();
    for account in &stored {
        let Some((genesis, app_passwords, snapshot)) = extras.get(&account.did) else {
            continue;
        };
        if let Some(genesis) = genesis {
            // Published in the background: a directory could not keep up with the import.
            operations.push(LoggedOperation {
                account_id: account.id,
                operation: genesis.to_json()?,
                created_at: tx.now,
                publish_at: Some(tx.now),
            });
        }
        snapshots.extend(snapshot.as_deref().map(|json| (account.id, json)));
        passwords.extend(
            app_passwords
                .iter()
                .map(|password| password.row_for(account)),
        );
    }
    store::plc_operations::append(tx.db, &operations)?;
    store::adopted::insert_snapshots(tx.db, &snapshots)?;
    for chunk in passwords.chunks(BATCH) {
        store::app_passwords::insert(tx.db, chunk)?;
    }
    audit::record_for_each(tx, &stored, Action::AccountCreated, "imported")?;
    announce::creation(tx, &stored)
}

/// The id of each invite that the batch used, by its digest.
fn find_invites(tx: &mut Transaction, batch: &[AcceptedAccount]) -> Result<HashMap<String, i64>> {
    let digests: Vec<_> = batch
        .iter()
        .filter_map(|account| account.invite_digest.clone())
        .collect();
    let found = store::invite_codes::find(tx.db, &digests)?;
    Ok(found
        .into_iter()
        .map(|(id, row)| (row.code_digest, id))
        .collect())
}
