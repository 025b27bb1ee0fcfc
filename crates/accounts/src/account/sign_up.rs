//! Creating an account.
//!
//! When another service takes part, the account is first stored as pending. That holds its handle, email
//! address and invite, and is undone if the other service fails or we crash.

use std::time::Duration;

use pds_crypto::PublicKey;
use pds_identity::plc::Operation;
use pds_store::accounts::{self, AccountId, NewAccount};
use pds_store::{Db, invite_codes};
use pds_types::{AccountStatus, Did, Email, Handle, Identifier, Password, Scope, Timestamp};
use secrecy::{ExposeSecret, SecretString};

use crate::account::handles;
use crate::account::names;
use crate::credentials::password_rules::{self, OwnNames};
use crate::foundation::audit::Action;
use crate::foundation::limits::SIGNUPS;
use crate::foundation::transaction::Transaction;
use crate::identity::new_repo::NewRepo;
use crate::sessions::bearer::SessionTokens;
use crate::sessions::lifetime::SessionRights;
use crate::{Account, Actor, Error, Origin, Result};

/// Well past the time that the other service is given to answer.
const PENDING_FOR: Duration = Duration::from_secs(45);

pub struct SignUpRequest {
    /// As typed.
    pub handle: String,
    pub email: Email,
    pub password: Password,
    pub invite_code: Option<SecretString>,
    pub identity: IdentitySource,
}

pub enum IdentitySource {
    /// A new `did:plc`. The user's own key, if given, outranks ours.
    New { recovery_key: Option<PublicKey> },
    /// One that is moving in, with a service token that it signed. The account starts deactivated.
    Existing {
        did: Did,
        service_token: SecretString,
    },
}

impl Default for IdentitySource {
    fn default() -> Self {
        Self::New { recovery_key: None }
    }
}

/// An account that is ready to be stored.
struct Draft {
    row: NewAccount,
    invite: Option<String>,
    genesis: Option<Operation>,
}

use_cases!(Signup, signup);

impl Signup<'_> {
    pub async fn create(
        self,
        origin: &Origin,
        application: SignUpRequest,
    ) -> Result<SessionTokens> {
        self.register(origin, application, |tx, account| {
            tx.open_bearer_session(account, SessionRights::of(Scope::Access))
        })
        .await
    }

    /// Needs no invite, may take a reserved handle, and opens no session.
    pub async fn create_as_operator(self, application: SignUpRequest) -> Result<Account> {
        self.register(&Origin::OPERATOR, application, |_, account| Ok(account))
            .await
    }

    /// Creates the account, and runs `welcome` in the transaction that completes it.
    pub(crate) async fn register<T: Send + 'static>(
        self,
        origin: &Origin,
        application: SignUpRequest,
        welcome: impl FnOnce(&mut Transaction, Account) -> Result<T> + Send + 'static,
    ) -> Result<T> {
        self.charge(origin, [SIGNUPS.per(origin.network())]).await?;
        let Draft {
            mut row,
            invite,
            genesis,
        } = self.draft(origin, application).await?;
        let Some(operation) = genesis
            .clone()
            .filter(|_| crate::identity::new_repo::needs_publishing(&self.config, &row))
        else {
            let at_once = move |tx: &mut Transaction| {
                let account = tx.store_new(row, invite)?;
                let account = tx.complete(account, genesis.as_ref())?;
                welcome(tx, account)
            };
            return self.transaction(origin, at_once).await;
        };

        row.pending_until = Some(self.now() + PENDING_FOR);
        let pending = self
            .transaction(origin, move |tx| tx.store_new(row, invite))
            .await?;
        if let Err(error) =
            crate::identity::new_repo::publish(&self.config, &pending, &operation).await
        {
            self.abandon(pending).await?;
            return Err(error);
        }
        self.transaction(origin, move |tx| {
            let mut account = tx.lock_pending(&pending)?.ok_or(Error::Busy)?;
            account.pending_until = None;
            tx.save_account(&account)?;
            let account = tx.complete(account, genesis.as_ref())?;
            welcome(tx, account)
        })
        .await
    }

    async fn draft(self, origin: &Origin, application: SignUpRequest) -> Result<Draft> {
        let SignUpRequest {
            handle,
            email,
            password,
            invite_code,
            identity,
        } = application;
        let handle = handles::parse(&handle)?;
        let own_names = OwnNames {
            handle: Some(&handle),
            email: Some(&email),
        };
        let password = password_rules::validate(&self.config, password, own_names)?;
        let invite = match invite_code {
            _ if !self.config.invite_required || origin.actor == Actor::Operator => None,
            Some(code) => Some(self.invites().digest(code.expose_secret())),
            None => return Err(Error::InvalidInviteCode),
        };
        let moving_in = match &identity {
            IdentitySource::Existing { did, service_token } => Some(
                crate::identity::service_auth::verify_moving_in(
                    &self,
                    &self.resolver,
                    did,
                    service_token,
                )
                .await
                .map(|()| did)?,
            ),
            IdentitySource::New { .. } => None,
        };
        self.handles()
            .check_wanted(&handle, moving_in, origin.actor)
            .await?;
        let wanted = (
            invite.clone(),
            moving_in.cloned(),
            handle.clone(),
            email.clone(),
        );
        let now = self.now();
        self.store
            .read(move |db| find_refusal(db, wanted, now))
            .await?
            .map_or(Ok(()), Err)?;

        let password_hash = self
            .hasher
            .hash(password.into())
            .await?
            .as_stored()
            .to_owned();
        let (did, genesis, home) = match identity {
            // A host takes only identities whose operation it can publish itself.
            IdentitySource::Existing { did, .. } => (did, None, NewRepo::local()),
            IdentitySource::New { recovery_key } => {
                let home = NewRepo::choose(&self).await?;
                let genesis = home.sign_genesis(&self, &handle, recovery_key)?;
                (genesis.did()?, Some(genesis), home)
            }
        };
        let row = NewAccount {
            status: if genesis.is_some() {
                AccountStatus::Active
            } else {
                AccountStatus::Deactivated
            },
            deactivated_at: genesis.is_none().then(|| self.now()),
            ..NewAccount::new(
                did,
                Some(handle),
                email,
                password_hash,
                home.public_key(),
                self.now(),
            )
        };
        Ok(Draft {
            row: {
                let mut row = row;
                home.write_into(&self.keys, &mut row).map(|()| row)
            }?,
            invite,
            genesis,
        })
    }

    /// Undoes a pending sign-up.
    async fn abandon(self, pending: Account) -> Result<()> {
        self.transaction(&Origin::SYSTEM, move |tx| {
            let Some(account) = tx.lock_pending(&pending)? else {
                return Ok(());
            };
            if let Some(invite) = account.invite_id {
                invite_codes::give_back(tx.db, invite)?;
            }
            tx.clear_away(&account)?;
            Ok(accounts::delete(tx.db, account.id)?)
        })
        .await
    }

    /// Undoes the sign-ups that a crash left pending.
    pub(crate) async fn abandon_overdue(self) -> Result<usize> {
        let now = self.now();
        let overdue: Vec<AccountId> = self
            .store
            .read(move |db| accounts::abandoned(db, now))
            .await?;
        for &id in &overdue {
            let found = self.store.read(move |db| accounts::get(db, id)).await?;
            if let Some(pending) =
                found.filter(|account| account.pending_until.is_some_and(|end| end <= now))
            {
                self.abandon(pending).await?;
            }
        }
        Ok(overdue.len())
    }
}

/// Spares a hash when the transaction would refuse. The invite comes first, so that the uninvited learn nothing.
fn find_refusal(
    db: &mut Db,
    (invite, did, handle, email): (Option<String>, Option<Did>, Handle, Email),
    now: Timestamp,
) -> pds_store::Result<Option<Error>> {
    if let Some(digest) = invite {
        let Some((_, invite)) = invite_codes::find(db, &[digest])?
            .pop()
            .filter(|(_, invite)| invite.is_usable())
        else {
            return Ok(Some(Error::InvalidInviteCode));
        };
        let inviter = invite
            .for_account
            .parse::<Did>()
            .ok()
            .map(|did| accounts::find(db, &did.into()))
            .transpose()?;
        if inviter
            .flatten()
            .is_some_and(|inviter| inviter.status.is_restricted())
        {
            return Ok(Some(Error::InvalidInviteCode));
        }
    }
    for name in did
        .map(Identifier::from)
        .into_iter()
        .chain([handle.into(), email.into()])
    {
        if let Some(refusal) = names::refusal_of(db, &name, None, now)? {
            return Ok(Some(refusal));
        }
    }
    Ok(None)
}

impl Transaction<'_, '_> {
    fn store_new(&mut self, mut row: NewAccount, invite: Option<String>) -> Result<Account> {
        if let Some(digest) = invite {
            row.invite_id =
                Some(invite_codes::claim(self.db, &digest)?.ok_or(Error::InvalidInviteCode)?);
        }
        self.move_in(row.host_did.as_ref(), 1)?;
        let names = row
            .handle
            .clone()
            .map(Identifier::from)
            .into_iter()
            .chain([row.email.clone().into()]);
        let account = accounts::insert(self.db, &[row])?
            .pop()
            .ok_or(Error::AccountNotFound)?;
        for name in names {
            self.check_available(name, &account)?;
        }
        Ok(account)
    }

    /// `None` if it has been completed or undone. Its id may then be another account's.
    fn lock_pending(&mut self, pending: &Account) -> Result<Option<Account>> {
        Ok(accounts::lock(self.db, pending.id)?
            .filter(|now| now.did == pending.did && now.pending_until.is_some()))
    }

    fn complete(&mut self, account: Account, genesis: Option<&Operation>) -> Result<Account> {
        if let Some(genesis) = genesis {
            crate::identity::plc_log::append(self, &account, genesis)?;
        }
        self.audit(account.id, Action::AccountCreated, "")?;
        self.remember_address(&account)?;
        self.announce_creation(std::slice::from_ref(&account))?;
        Ok(account)
    }
}
