//! Bringing in accounts with their existing password hashes, a batch to a transaction.

use std::collections::{HashMap, HashSet};

use pds_crypto::{PasswordHash, SigningKey, sha256};
use pds_identity::plc::Operation;
use pds_store::accounts::{self, NewAccount};
use pds_store::app_passwords::{self, NewAppPassword};
use pds_store::invite_codes::{self, Invite};
use pds_store::plc_operations::{self, LoggedOperation};
use pds_store::{imports, kept_handles, undo_links};
use pds_types::{AccountStatus, Did, Email, Handle, Timestamp, text};

use crate::account::handles;
use crate::foundation::audit::Action;
use crate::foundation::transaction::Transaction;
use crate::hosts::registry::Host;
use crate::identity::new_repo::NewRepo;
use crate::{Accounts, Actor, Error, Origin, Result};

/// The most records to pass at once.
pub const BATCH: usize = 500;

pub struct ImportedAccount {
    pub email: Email,
    pub password_hash: PasswordHash,
    pub identity: ImportedIdentity,
}

pub enum ImportedIdentity {
    /// Gets a new DID. Without a handle, one is derived from the email address.
    New {
        handle: Option<String>,
    },
    Existing(Box<History>),
}

/// What an account brings from another atproto server.
pub struct History {
    pub did: Did,
    pub handle: Option<Handle>,
    pub signing_key: SigningKey,
    pub created_at: Timestamp,
    pub email_confirmed_at: Option<Timestamp>,
    pub deactivated_at: Option<Timestamp>,
    pub takedown_ref: Option<String>,
    pub invited_with: Option<String>,
    pub invites_disabled: bool,
    pub app_passwords: Vec<ImportedAppPassword>,
}

pub struct ImportedAppPassword {
    pub name: String,
    pub hash: PasswordHash,
    pub privileged: bool,
    pub created_at: Timestamp,
}

pub struct ImportedInvite {
    pub code: String,
    pub available: i64,
    pub used: i64,
    pub disabled: bool,
    pub for_account: String,
    pub created_by: String,
    pub created_at: Timestamp,
}

#[derive(Debug)]
pub enum Outcome {
    Imported,
    /// An earlier run brought it in. It is left as it is now, even if it has been changed or deleted.
    ImportedBefore,
    Refused(Error),
}

/// An accepted record, ready to store.
struct Prepared {
    row: NewAccount,
    source: String,
    genesis: Option<Operation>,
    invite: Option<String>,
    app_passwords: Vec<ImportedAppPassword>,
}

/// One run of an import.
pub struct Import {
    service: Accounts,
    dry_run: bool,
    /// Where the repositories of existing identities are.
    host: Option<Host>,
    /// Fingerprints of the names that this run has met, so that a dry run also sees clashes between batches.
    seen: HashSet<[u8; 16]>,
}

impl Accounts {
    pub fn import(&self, dry_run: bool, host: Option<Host>) -> Import {
        Import {
            service: self.clone(),
            dry_run,
            host,
            seen: HashSet::new(),
        }
    }
}

fn fingerprint(name: &str) -> [u8; 16] {
    sha256(name).first_chunk().copied().unwrap_or_default()
}

impl ImportedAccount {
    fn did(&self) -> Option<&str> {
        if let ImportedIdentity::Existing(history) = &self.identity {
            Some(history.did.as_str())
        } else {
            None
        }
    }

    /// What the record is known by from one run to the next.
    fn source(&self) -> &str {
        self.did().unwrap_or(self.email.as_str())
    }
}

impl Import {
    /// Import these before the accounts that used them.
    pub async fn invites(&self, invites: Vec<ImportedInvite>) -> Result<()> {
        let row = |ImportedInvite {
                       code,
                       available,
                       used,
                       disabled,
                       for_account,
                       created_by,
                       created_at,
                   }| {
            Ok(Invite {
                used,
                disabled,
                for_account,
                created_by,
                created_at,
                ..self.service.invites().row(&code, available)?
            })
        };
        let rows: Vec<Invite> = invites
            .into_iter()
            .filter(|_| !self.dry_run)
            .map(row)
            .collect::<Result<_>>()?;
        Ok(self
            .service
            .store
            .write(move |tx| {
                rows.iter()
                    .try_for_each(|row| invite_codes::insert(tx, row).map(drop))
            })
            .await?)
    }

    /// Returns an outcome for each record. An error means that none of the batch was stored.
    pub async fn accounts(&mut self, batch: Vec<ImportedAccount>) -> Result<Vec<Outcome>> {
        let sources: Vec<_> = batch
            .iter()
            .map(|record| self.service.keys.vault.digest("import", record.source()))
            .collect();
        let choices: Vec<_> = batch
            .iter()
            .map(|record| self.handle_choices(record))
            .collect();
        let wanted = (
            sources.clone(),
            batch
                .iter()
                .filter_map(|record| record.did().map(str::to_owned))
                .collect::<Vec<_>>(),
            batch
                .iter()
                .map(|record| record.email.to_string())
                .collect::<Vec<_>>(),
            choices
                .iter()
                .flatten()
                .flatten()
                .map(Handle::to_string)
                .collect::<Vec<_>>(),
        );
        let now = self.service.now();
        let look_up = move |db: &mut _| {
            let (sources, dids, emails, handles) = wanted;
            let kept = [
                undo_links::kept_among(db, &emails, now)?,
                kept_handles::kept_among(db, &handles, now)?,
            ];
            Ok(imports::among(db, &sources)?
                .into_iter()
                .chain(accounts::held_among(db, &dids, &emails, &handles)?)
                .chain(kept.concat().into_iter().map(|(name, _)| name))
                .collect())
        };
        let held: HashSet<String> = self.service.store.read_many(look_up).await?;

        let (mut outcomes, mut accepted) = (Vec::new(), Vec::new());
        for ((record, source), choices) in batch.into_iter().zip(sources).zip(choices) {
            outcomes.push(if !self.seen.insert(fingerprint(&source)) {
                Outcome::Refused(Error::invalid_request(
                    "An earlier row is for the same account",
                ))
            } else if held.contains(&source) {
                Outcome::ImportedBefore
            } else {
                match choices.and_then(|choices| self.claim_names(&record, choices, &held)) {
                    Ok(_) if self.dry_run => Outcome::Imported,
                    Ok(handle) => {
                        accepted.push(self.prepare(record, handle, source)?);
                        Outcome::Imported
                    }
                    Err(refusal) => Outcome::Refused(refusal),
                }
            });
        }
        if !accepted.is_empty() {
            self.service
                .transaction(&Origin::OPERATOR, |tx| tx.store_imported(accepted))
                .await?;
        }
        Ok(outcomes)
    }

    /// Empty only for an account that had no handle on its old server.
    fn handle_choices(&self, record: &ImportedAccount) -> Result<Vec<Handle>> {
        let rules = self.service.handles();
        match &record.identity {
            ImportedIdentity::Existing(history) => Ok(history.handle.iter().cloned().collect()),
            ImportedIdentity::New { handle: None } => Some(rules.derive_from(&record.email))
                .filter(|choices| !choices.is_empty())
                .ok_or(Error::HandleNotAvailable),
            ImportedIdentity::New {
                handle: Some(typed),
            } => {
                let handle = handles::parse(&rules.complete(typed))?;
                rules.check_own(&handle, Actor::User).map(|()| vec![handle])
            }
        }
    }

    fn claim_names(
        &mut self,
        record: &ImportedAccount,
        choices: Vec<Handle>,
        held: &HashSet<String>,
    ) -> Result<Option<Handle>> {
        let is_taken = |name: &str| held.contains(name) || self.seen.contains(&fingerprint(name));
        if record.did().is_some_and(is_taken) {
            return Err(Error::DidNotAvailable);
        }
        if is_taken(record.email.as_str()) {
            return Err(Error::EmailNotAvailable);
        }
        let handle = choices
            .iter()
            .find(|handle| !is_taken(handle.as_str()))
            .cloned();
        if handle.is_none() && !choices.is_empty() {
            return Err(Error::HandleNotAvailable);
        }
        self.seen.extend(
            handle
                .iter()
                .map(Handle::as_str)
                .chain([record.email.as_str()])
                .map(fingerprint),
        );
        Ok(handle)
    }

    fn prepare(
        &self,
        record: ImportedAccount,
        handle: Option<Handle>,
        source: String,
    ) -> Result<Prepared> {
        let hash = record.password_hash.as_stored().to_owned();
        let new_row = |did: Did, home: NewRepo, created_at| {
            let row = NewAccount::new(
                did,
                handle.clone(),
                record.email,
                hash,
                home.public_key(),
                created_at,
            );
            {
                let mut row = row;
                home.write_into(&self.service.keys, &mut row).map(|()| row)
            }
        };
        let ImportedIdentity::Existing(history) = record.identity else {
            let home = NewRepo::local();
            let genesis = home.sign_genesis(
                &self.service,
                handle.as_ref().ok_or(Error::HandleNotAvailable)?,
                None,
            )?;
            let row = new_row(genesis.did()?, home, self.service.now())?;
            return Ok(Prepared {
                row,
                source,
                genesis: Some(genesis),
                invite: None,
                app_passwords: Vec::new(),
            });
        };
        let home = match &self.host {
            Some(Host { did, url, .. }) => NewRepo::Host {
                did: did.clone(),
                url: url.clone(),
                signing_key: history.signing_key.public_key().to_string(),
            },
            None => NewRepo::Local(Box::new(history.signing_key)),
        };
        let row = NewAccount {
            status: match (&history.takedown_ref, history.deactivated_at) {
                (Some(_), _) => AccountStatus::Takendown,
                (None, Some(_)) => AccountStatus::Deactivated,
                (None, None) => AccountStatus::Active,
            },
            email_confirmed_at: history.email_confirmed_at,
            deactivated_at: history.deactivated_at,
            takedown_ref: history
                .takedown_ref
                .map(|reference| text::printable(&reference, 256)),
            invites_disabled: history.invites_disabled,
            ..new_row(history.did, home, history.created_at)?
        };
        let invite = history
            .invited_with
            .map(|code| self.service.invites().digest(&code));
        Ok(Prepared {
            row,
            source,
            genesis: None,
            invite,
            app_passwords: history.app_passwords,
        })
    }
}

impl Transaction<'_, '_> {
    /// A statement for each table and not for each row, which is what makes PostgreSQL fast enough.
    fn store_imported(&mut self, batch: Vec<Prepared>) -> Result<()> {
        let digests: Vec<_> = batch
            .iter()
            .filter_map(|prepared| prepared.invite.clone())
            .collect();
        let invites: HashMap<_, _> = invite_codes::find(self.db, &digests)?
            .into_iter()
            .map(|(id, row)| (row.code_digest, id))
            .collect();
        let (mut rows, mut sources, mut extras) = (Vec::new(), Vec::new(), HashMap::new());
        for Prepared {
            row,
            source,
            genesis,
            invite,
            app_passwords,
        } in batch
        {
            extras.insert(row.did.clone(), (genesis, app_passwords));
            rows.push(NewAccount {
                invite_id: invite.and_then(|digest| invites.get(&digest).copied()),
                ..row
            });
            sources.push(source);
        }
        self.move_in(
            rows.first().and_then(|row| row.host_did.as_ref()),
            rows.len(),
        )?;
        let stored = accounts::insert(self.db, &rows)?;
        imports::insert(self.db, &sources)?;

        let (mut operations, mut passwords) = (Vec::new(), Vec::new());
        for (account_id, (genesis, app_passwords)) in stored
            .iter()
            .filter_map(|account| Some((account.id, extras.get(&account.did)?)))
        {
            if let Some(genesis) = genesis {
                // Published in the background: a directory could not keep up with the import.
                operations.push(LoggedOperation {
                    account_id,
                    operation: genesis.to_json()?,
                    created_at: self.now,
                    publish_at: Some(self.now),
                });
            }
            passwords.extend(app_passwords.iter().map(|password| NewAppPassword {
                account_id,
                name: &password.name,
                tag: None,
                password_hash: password.hash.as_stored(),
                privileged: password.privileged,
                created_at: password.created_at,
                expires_at: None,
            }));
        }
        plc_operations::append(self.db, &operations)?;
        passwords
            .chunks(BATCH)
            .try_for_each(|chunk| app_passwords::insert(self.db, chunk))?;
        crate::foundation::audit::record_for_each(
            self,
            &stored,
            Action::AccountCreated,
            "imported",
        )?;
        self.announce_creation(&stored)
    }
}
