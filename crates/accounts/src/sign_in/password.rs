//! Checking a name and password, at the cost of one hash whoever is named.

use std::sync::Arc;

use pds_crypto::{AppPassword, Hasher, Lane, PasswordHash};
use pds_store as store;
use pds_store::app_passwords::AppPasswordRow;
use pds_store::sessions::Lineage;
use pds_types::{AccountStatus, Identifier, Password, Scope, text};

use super::guess_limits;
use super::login::{Login, LoginPolicy};
use crate::account::handles::handle_rules;
use crate::credentials::main_password;
use crate::foundation::audit::{self, Action};
use crate::foundation::context::Context;
use crate::foundation::transaction::Transaction;
use crate::sessions::lifetime::SessionRights;
use crate::sessions::requirement;
use crate::{Account, Error, RequestContext, Result};

/// What a hash has shown, for the transaction to check again.
#[derive(Clone)]
pub(crate) struct VerifiedPassword {
    /// As it was when the hash was read.
    pub(super) account: Account,
    /// `None` for the main password.
    pub(super) app_password: Option<VerifiedAppPassword>,
    /// Replaces an imported hash.
    rehashed: Option<PasswordHash>,
    policy: LoginPolicy,
}

#[derive(Clone)]
pub(super) struct VerifiedAppPassword {
    pub row: AppPasswordRow,
    tag: String,
}

/// Which of several hashes matched.
struct Match {
    index: usize,
    rehashed: Option<PasswordHash>,
}

pub(crate) struct PasswordStep<'a> {
    pub context: &'a Arc<Context>,
    pub hasher: &'a Hasher,
}

impl PasswordStep<'_> {
    /// `identifier` is a handle, email address or DID, as typed.
    pub async fn verify(
        &self,
        requester: &RequestContext,
        identifier: &str,
        password: Password,
        policy: LoginPolicy,
    ) -> Result<VerifiedPassword> {
        let name = handle_rules::identifier_for_login(&self.context.config, identifier);
        let counted_as = match &name {
            Some(name) => name.as_str().to_owned(),
            None => text::normalize(identifier),
        };
        let as_app_password = AppPassword::recognize(&password).filter(|_| policy.app_passwords);
        let is_app_password = as_app_password.is_some();
        let attempt =
            guess_limits::charge(self.context, requester, counted_as.clone(), is_app_password)
                .await?;
        let lane = match attempt.is_from_known_address {
            true => Lane::owner(&counted_as),
            false => Lane::Anyone,
        };
        let verified = self
            .match_password(requester, name, password, as_app_password, policy, lane)
            .await;
        attempt.settle(self.context, requester, &verified).await?;
        verified
    }

    async fn match_password(
        &self,
        requester: &RequestContext,
        name: Option<Identifier>,
        password: Password,
        as_app_password: Option<AppPassword>,
        policy: LoginPolicy,
        lane: Lane,
    ) -> Result<VerifiedPassword> {
        let found = self.context.store.read(move |db| {
            let Some(name) = name else { return Ok(None) };
            let Some(account) = store::accounts::find(db, &name)? else {
                return Ok(None);
            };
            let main_hash = store::accounts::password_hash(db, account.id)?;
            Ok(Some((account, main_hash)))
        });
        let Some((account, main_hash)) = found.await? else {
            // An unknown name takes as long as a wrong password.
            self.match_hash(Vec::new(), password, lane).await?;
            return Err(Error::BadCredentials);
        };

        if let Some(pasted) = as_app_password
            && let Some(verified) = self.match_app_password(&account, pasted, policy).await?
        {
            return Ok(verified);
        }
        let hashes = main_password::hashes_to_try(main_hash)?;
        let Some(Match { rehashed, .. }) = self.match_hash(hashes, password, lane).await? else {
            // Not awaited: the time of this write would tell that the account exists.
            drop(self.context.transaction(requester, move |tx| {
                tx.lock_undeleted_account(account.id)?;
                audit::record(tx, account.id, Action::LoginFailed, "wrong password")
            }));
            return Err(Error::BadCredentials);
        };
        Ok(VerifiedPassword {
            account,
            app_password: None,
            rehashed,
            policy,
        })
    }

    async fn match_app_password(
        &self,
        account: &Account,
        pasted: AppPassword,
        policy: LoginPolicy,
    ) -> Result<Option<VerifiedPassword>> {
        let id = account.id;
        let tag = pasted.tag(&self.context.keys.vault, &account.did);
        let mut rows = self
            .context
            .store
            .read_by(tag.as_str(), move |db, tag| {
                store::app_passwords::candidates(db, id, tag)
            })
            .await?;
        // A row with the tag is the only one worth a hash. Without one, imported rows still need
        // trying: they share a salt, so all of them together cost one hash of half our price.
        let mut lane = Lane::Anyone;
        if rows.iter().any(|row| row.tag.is_some()) {
            rows.retain(|row| row.tag.is_some());
            // A stranger does not hit on the tag, and a bot has no known address.
            lane = Lane::owner(account.did.as_str());
        }
        if rows.is_empty() {
            return Ok(None);
        }
        let hashes = rows
            .iter()
            .map(|row| main_password::parse_stored(&row.password_hash))
            .collect::<Result<_>>()?;
        let found = self
            .match_hash(hashes, pasted.password().clone(), lane)
            .await?;
        Ok(found.map(|Match { index, rehashed }| VerifiedPassword {
            account: account.clone(),
            app_password: Some(VerifiedAppPassword {
                row: rows.swap_remove(index),
                tag,
            }),
            rehashed,
            policy,
        }))
    }

    async fn match_hash(
        &self,
        hashes: Vec<PasswordHash>,
        password: Password,
        lane: Lane,
    ) -> Result<Option<Match>> {
        let is_imported = hashes.iter().any(|hash| !hash.is_current());
        let Some(index) = self
            .hasher
            .position_in(lane, hashes, password.clone())
            .await?
        else {
            return Ok(None);
        };
        let mut rehashed = None;
        if is_imported {
            // If the queue is full, the next login does it.
            rehashed = self.hasher.hash(password).await.ok();
        }
        Ok(Some(Match { index, rehashed }))
    }
}

impl VerifiedPassword {
    /// For a main password that an earlier request verified, when it had this version.
    pub(super) fn earlier(account: Account, password_version: i64) -> Self {
        Self {
            account: Account {
                password_version,
                ..account
            },
            app_password: None,
            rehashed: None,
            policy: LoginPolicy::MAIN_PASSWORD_ONLY,
        }
    }

    /// Locks the account. A login that raced a reset, a revocation or a takedown loses here.
    pub(super) fn check_again(&self, tx: &mut Transaction) -> Result<Login> {
        let account = tx.lock_account(self.account.id)?;
        if account.status == AccountStatus::Deleted {
            return Err(Error::BadCredentials);
        }
        let rights = match &self.app_password {
            Some(verified) => self.use_app_password(tx, verified)?,
            None => self.use_main_password(tx, &account)?,
        };
        Login::new(tx, account, rights, self.policy)
    }

    fn use_main_password(&self, tx: &mut Transaction, account: &Account) -> Result<SessionRights> {
        if account.password_version != self.account.password_version {
            return Err(Error::BadCredentials);
        }
        requirement::check_password_will_do(tx, account)?;
        if let Some(hash) = &self.rehashed {
            store::accounts::set_password_hash(tx.db, account.id, Some(hash.as_stored()))?;
        }
        Ok(SessionRights::full(Lineage::default()))
    }

    fn use_app_password(
        &self,
        tx: &mut Transaction,
        verified: &VerifiedAppPassword,
    ) -> Result<SessionRights> {
        let VerifiedAppPassword { row: seen, tag } = verified;
        // Row ids can be used again, so the id alone does not show that it is the same password.
        let row = store::app_passwords::get(tx.db, seen.id)?
            .filter(|row| row.tag.as_ref() == Some(tag) || row.password_hash == seen.password_hash)
            .filter(|row| row.expires_at.is_none_or(|end| tx.now < end))
            .ok_or(Error::BadCredentials)?;
        let hash = match &self.rehashed {
            Some(hash) => hash.as_stored(),
            None => &row.password_hash,
        };
        store::app_passwords::mark_used(tx.db, row.id, tag, hash, tx.now)?;
        Ok(SessionRights {
            scope: match row.scope {
                Some(_) => Scope::AppPassScoped,
                None => Scope::of_app_password(row.privileged),
            },
            app_password_id: Some(row.id),
            ends_at: row.expires_at,
            lineage: Lineage::default(),
        })
    }
}
