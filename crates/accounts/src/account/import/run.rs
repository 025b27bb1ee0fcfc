//! Deciding which records can come in, and under which handle.

use std::collections::HashSet;
use std::sync::Arc;

use pds_crypto::sha256;
use pds_store as store;
use pds_store::hosts::Host;
use pds_store::invite_codes::Invite;
use pds_types::Handle;

use super::batch::{self, AcceptedAccount};
use super::records::{ImportedAccount, ImportedIdentity, ImportedInvite, Newcomer};
use crate::account::handles::handle_rules;
use crate::account::sign_up::invites;
use crate::foundation::context::Context;
use crate::{Actor, Error, Keys, RequestContext, Result};

#[derive(Debug)]
pub enum ImportOutcome {
    Imported,
    /// An earlier run brought it in. It is left as it is now, even if changed or deleted since.
    ImportedBefore,
    Refused(Error),
}

/// Describes a record for `adoption`, which must have that from the moment that it is stored.
pub(crate) type TakeSnapshot = fn(&Keys, &ImportedAccount) -> Result<String>;

/// One run of an import.
pub struct Import<'a> {
    context: &'a Arc<Context>,
    dry_run: bool,
    /// Where the repositories of existing identities are.
    host: Option<Host>,
    take_snapshot: Option<TakeSnapshot>,
    /// Fingerprints of the names that this run has met, so that a dry run also sees clashes between
    /// batches.
    seen: HashSet<[u8; 16]>,
}

/// A record, with what must be looked up about it.
struct Candidate {
    record: ImportedAccount,
    source_digest: String,
    /// Best first. Empty only for an account that had no handle on its old server.
    handles: Result<Vec<Handle>>,
}

impl<'a> Import<'a> {
    pub(crate) fn new(context: &'a Arc<Context>, dry_run: bool, host: Option<Host>) -> Self {
        Self {
            context,
            dry_run,
            host,
            take_snapshot: None,
            seen: HashSet::new(),
        }
    }

    pub(crate) fn with_snapshots(self, take_snapshot: TakeSnapshot) -> Self {
        Self {
            take_snapshot: Some(take_snapshot),
            ..self
        }
    }

    /// Import these before the accounts that used them.
    pub async fn invites(&self, invites: Vec<ImportedInvite>) -> Result<()> {
        if self.dry_run {
            return Ok(());
        }
        self.context
            .transaction(&RequestContext::OPERATOR, |tx| {
                for invite in invites {
                    let (code_digest, sealed_code) = invites::seal(tx.keys, &invite.code)?;
                    let row = Invite {
                        code_digest,
                        sealed_code,
                        available: invite.available,
                        used: invite.used,
                        disabled: invite.disabled,
                        for_account: invite.for_account,
                        created_by: invite.created_by,
                        created_at: invite.created_at,
                    };
                    if !store::invite_codes::insert(tx.db, &row)? {
                        store::invite_codes::catch_up(tx.db, &row)?;
                    }
                }
                Ok(())
            })
            .await
    }

    /// Returns an outcome for each record. An error means that none of the batch was stored.
    pub async fn accounts(&mut self, records: Vec<ImportedAccount>) -> Result<Vec<ImportOutcome>> {
        let candidates: Vec<_> = records
            .into_iter()
            .map(|record| self.candidate(record))
            .collect();
        let held = self.names_held(&candidates).await?;

        let mut outcomes = Vec::new();
        let mut accepted = Vec::new();
        for Candidate {
            record,
            source_digest,
            handles,
        } in candidates
        {
            if !self.seen.insert(fingerprint(&source_digest)) {
                let refusal = Error::invalid_request("An earlier row is for the same account");
                outcomes.push(ImportOutcome::Refused(refusal));
                continue;
            }
            if held.contains(&source_digest) {
                outcomes.push(ImportOutcome::ImportedBefore);
                continue;
            }
            match handles.and_then(|handles| self.claim_names(&record, &handles, &held)) {
                Err(refusal) => outcomes.push(ImportOutcome::Refused(refusal)),
                Ok(_) if self.dry_run => outcomes.push(ImportOutcome::Imported),
                Ok(handle) => {
                    let host = self.host.as_ref();
                    let snapshot = self
                        .take_snapshot
                        .map(|take| take(&self.context.keys, &record));
                    let mut account =
                        AcceptedAccount::new(self.context, host, record, handle, source_digest)?;
                    account.snapshot = snapshot.transpose()?;
                    accepted.push(account);
                    outcomes.push(ImportOutcome::Imported);
                }
            }
        }
        if !accepted.is_empty() {
            self.context
                .transaction(&RequestContext::OPERATOR, |tx| batch::insert(tx, accepted))
                .await?;
        }
        Ok(outcomes)
    }

    fn candidate(&self, record: ImportedAccount) -> Candidate {
        Candidate {
            source_digest: self.context.keys.vault.digest("import", record.source()),
            handles: self.handles_for(&record),
            record,
        }
    }

    fn handles_for(&self, record: &ImportedAccount) -> Result<Vec<Handle>> {
        let Context { config, keys, .. } = self.context.as_ref();
        match &record.identity {
            ImportedIdentity::Existing(history) => Ok(Vec::from_iter(history.handle.clone())),
            ImportedIdentity::New(Newcomer {
                handle: None,
                username,
                ..
            }) => {
                let handles =
                    handle_rules::derive_from(config, keys, username.as_deref(), &record.email);
                if handles.is_empty() {
                    return Err(Error::HandleNotAvailable);
                }
                Ok(handles)
            }
            ImportedIdentity::New(Newcomer {
                handle: Some(typed),
                ..
            }) => {
                let handle = handle_rules::parse(&handle_rules::complete(config, typed))?;
                handle_rules::check_under_our_domains(config, &handle, Actor::User)?;
                Ok(vec![handle])
            }
        }
    }

    /// Those of the candidates' sources, DIDs, addresses and handles that the database has already.
    async fn names_held(&self, candidates: &[Candidate]) -> Result<HashSet<String>> {
        let mut sources = Vec::new();
        let mut dids = Vec::new();
        let mut emails = Vec::new();
        let mut handles = Vec::new();
        for candidate in candidates {
            sources.push(candidate.source_digest.clone());
            dids.extend(candidate.record.did().map(str::to_owned));
            emails.push(candidate.record.email.to_string());
            handles.extend(candidate.handles.iter().flatten().map(Handle::to_string));
        }
        let now = self.context.now();
        let held = self.context.store.read_many(move |db| {
            let mut held = HashSet::from_iter(store::imports::among(db, &sources)?);
            held.extend(store::accounts::held_among(db, &dids, &emails, &handles)?);
            let mut kept = store::undo_links::kept_among(db, &emails, now)?;
            kept.extend(store::kept_handles::kept_among(db, &handles, now)?);
            held.extend(kept.into_iter().map(|(name, _)| name));
            Ok(held)
        });
        Ok(held.await?)
    }

    /// Returns the first of `handles` that is free.
    fn claim_names(
        &mut self,
        record: &ImportedAccount,
        handles: &[Handle],
        held: &HashSet<String>,
    ) -> Result<Option<Handle>> {
        let is_taken = |name: &str| held.contains(name) || self.seen.contains(&fingerprint(name));
        if record.did().is_some_and(is_taken) {
            return Err(Error::DidNotAvailable);
        }
        if is_taken(record.email.as_str()) {
            return Err(Error::EmailNotAvailable);
        }
        let handle = handles.iter().find(|handle| !is_taken(handle.as_str()));
        if handle.is_none() && !handles.is_empty() {
            return Err(Error::HandleNotAvailable);
        }
        self.seen.insert(fingerprint(record.email.as_str()));
        self.seen
            .extend(handle.map(|handle| fingerprint(handle.as_str())));
        Ok(handle.cloned())
    }
}

fn fingerprint(name: &str) -> [u8; 16] {
    sha256(name).first_chunk().copied().unwrap_or_default()
}
