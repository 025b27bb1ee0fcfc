//! Creating an account: `SignUp::prepare` outside a transaction, and then `complete` inside one.
//!
//! When another service takes part, the account is first stored as pending. That holds its handle,
//! email address and invite. It is undone if the other service fails.

mod admission;
mod budget;
pub mod captcha;
pub mod first_credential;
pub mod invites;
pub(crate) mod pending_sign_ups;

use std::sync::Arc;

use pds_crypto::{Hasher, PublicKey};
use pds_identity::Resolver;
use pds_identity::plc::Operation;
use pds_store::accounts::{AccountId, NewAccount};
use pds_store::kem_keys::KemOutcome;
use pds_store::sessions::Lineage;
use pds_store::{self as store, Db};
use pds_types::{AccountStatus, Did, Email, Handle, Identifier, Timestamp};
use secrecy::SecretString;

use self::admission::Admission;
use self::captcha::CaptchaTicket;
use self::first_credential::{FirstCredential, HashedCredential};
use super::email::{language, login_notices, required_confirmation};
use super::handles::{handle_rules, names, pds_refusals};
use super::hosting::moves;
use crate::credentials::known_addresses;
use crate::credentials::passkey_ceremonies::{NewPasskey, PasskeyChallenge};
use crate::credentials::password_rules::OwnNames;
use crate::foundation::context::Context;
use crate::foundation::limits::{self, SIGNUPS};
use crate::foundation::transaction::Transaction;
use crate::hosts::{registry, tasks};
use crate::identity::new_repo::{self, NewRepo};
use crate::identity::{plc_log, service_auth};
use crate::sessions::bearer::{self, SessionTokens};
use crate::sessions::browser::{self, Remember};
use crate::sessions::lifetime::SessionRights;
use crate::{Account, Actor, Error, RequestContext, Result};
use pds_crypto::webauthn::UserHandle;

pub struct SignUpRequest {
    /// As typed.
    pub handle: String,
    pub email: Email,
    pub credential: FirstCredential,
    pub invite_code: Option<SecretString>,
    /// From solving the [captcha].
    pub captcha_ticket: Option<SecretString>,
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

/// An account that lacks only its last transaction.
pub(crate) struct PreparedAccount {
    stage: Stage,
    recovery_codes: Vec<SecretString>,
}

pub struct BrowserSignUp {
    /// For the cookie.
    pub token: SecretString,
    /// Empty if the account has a password.
    pub recovery_codes: Vec<SecretString>,
}

enum Stage {
    Unstored(Box<Draft>),
    Pending(Box<Account>),
}

/// A row that is ready to be stored.
struct Draft {
    row: NewAccount,
    /// `None` for an identity that is moving in.
    genesis: Option<Operation>,
    admission: Admission,
    /// No other service hears of it until its address is confirmed.
    awaits_launch: bool,
    captcha_ticket: Option<CaptchaTicket>,
    credential: HashedCredential,
}

pub struct SignUp<'a> {
    pub(crate) context: &'a Arc<Context>,
    pub(crate) hasher: &'a Hasher,
    pub(crate) resolver: &'a Resolver,
}

impl SignUp<'_> {
    pub async fn with_bearer_session(
        &self,
        requester: &RequestContext,
        request: SignUpRequest,
    ) -> Result<SessionTokens> {
        let prepared = self.prepare(requester, request).await?;
        self.context
            .transaction(requester, |tx| {
                let account = complete(tx, prepared)?;
                let rights = SessionRights::full(first_lineage(tx, &account)?);
                bearer::start(tx, account, rights)
            })
            .await
    }

    /// After a sign-up that was refused, give its ticket. The authenticator then replaces the
    /// passkey that it made for that one, which would otherwise be left behind.
    pub async fn passkey_challenge(
        &self,
        browser_id: &str,
        earlier_ticket: &str,
    ) -> Result<PasskeyChallenge> {
        let user = NewPasskey::unclaimed_user(self.context, browser_id, earlier_ticket).await?;
        let user = user.unwrap_or_else(UserHandle::generate);
        // The page's script puts the handle in place of this name.
        let name = &self.context.config.hostname;
        NewPasskey::challenge(self.context, browser_id, user, name, &[])
    }

    pub async fn with_browser_session(
        &self,
        requester: &RequestContext,
        request: SignUpRequest,
    ) -> Result<BrowserSignUp> {
        let prepared = self.prepare(requester, request).await?;
        let recovery_codes = prepared.recovery_codes.clone();
        self.context
            .transaction(requester, |tx| {
                let account = complete(tx, prepared)?;
                let lineage = first_lineage(tx, &account)?;
                let token = browser::start(tx, &account, lineage, Remember::Yes)?;
                Ok(BrowserSignUp {
                    token,
                    recovery_codes,
                })
            })
            .await
    }

    /// Until when an invite is needed only because the hour's budget is spent.
    pub async fn budget_spent_until(&self) -> Result<Option<Timestamp>> {
        let Context { config, store, .. } = &**self.context;
        let (budget, now) = (config.sign_up.budget, self.context.now());
        if budget.is_none() || config.invite_required {
            return Ok(None);
        }
        Ok(store
            .read(move |db| budget::spent_until(db, budget, now))
            .await?)
    }

    /// Needs no invite, may take a reserved handle, and opens no session.
    pub async fn as_operator(&self, request: SignUpRequest) -> Result<Account> {
        let prepared = self.prepare(&RequestContext::OPERATOR, request).await?;
        self.context
            .transaction(&RequestContext::OPERATOR, |tx| complete(tx, prepared))
            .await
    }

    /// Checks the request, hashes the password, and has any other service do its part.
    pub(crate) async fn prepare(
        &self,
        requester: &RequestContext,
        request: SignUpRequest,
    ) -> Result<PreparedAccount> {
        let config = &self.context.config;
        let receipt =
            limits::charge_up_front(self.context, requester, SIGNUPS.per_address(requester))
                .await?;
        let drafted = self.draft(requester, request).await;
        let (mut draft, genesis) = receipt
            .refund_if_busy(self.context, requester, drafted)
            .await?;
        let recovery_codes = draft.credential.recovery_codes();

        let stage = if !draft.awaits_launch && new_repo::needs_publishing(config, &draft.row) {
            draft.row.pending_until = Some(self.context.now() + pending_sign_ups::PENDING_FOR);
            let has_used_budget = draft.admission == Admission::Budget;
            let pending = self
                .context
                .transaction(requester, |tx| insert(tx, draft))
                .await?;
            if let Err(error) = new_repo::publish(self.context, requester, &pending, &genesis).await
            {
                pending_sign_ups::abandon(self.context, pending).await?;
                if has_used_budget {
                    self.context
                        .transaction(requester, budget::give_back)
                        .await?;
                }
                return Err(error);
            }
            Stage::Pending(Box::new(pending))
        } else {
            Stage::Unstored(Box::new(draft))
        };
        Ok(PreparedAccount {
            stage,
            recovery_codes,
        })
    }

    /// For an identity that is moving in, the operation is a stand-in that only a host will see.
    async fn draft(
        &self,
        requester: &RequestContext,
        request: SignUpRequest,
    ) -> Result<(Draft, Operation)> {
        let Context {
            config,
            keys,
            store,
            ..
        } = self.context.as_ref();
        let SignUpRequest {
            handle,
            email,
            credential,
            invite_code,
            captcha_ticket,
            identity,
        } = request;
        let captcha_ticket = CaptchaTicket::check(self.context, requester, captcha_ticket).await?;
        let handle = handle_rules::parse(&handle)?;
        if requester.actor != Actor::Operator {
            config.email_domains.check(&email)?;
        }
        let own_names = OwnNames {
            handle: Some(&handle),
            email: Some(&email),
        };
        let credential = credential.check(self.context, own_names)?;
        let moving_in = match &identity {
            IdentitySource::New { .. } => None,
            IdentitySource::Existing { did, service_token } => {
                service_auth::verify_moving_in(self.context, self.resolver, did, service_token)
                    .await?;
                Some(did)
            }
        };
        let remains = match moving_in {
            Some(did) => moves::find_remains(self.context, self.resolver, did).await?,
            None => None,
        };
        // It comes first, so that the uninvited learn nothing and cost the host nothing.
        let admission =
            Admission::check(self.context, requester, invite_code, remains.as_ref()).await?;
        handle_rules::check(config, self.resolver, &handle, moving_in, requester.actor).await?;
        pds_refusals::check_handle(self.context, requester, &handle).await?;
        pds_refusals::check_email(self.context, requester, &email).await?;

        let mut names = Vec::from_iter(moving_in.map(Identifier::from));
        names.extend([Identifier::from(&handle), Identifier::from(&email)]);
        let now = self.context.now();
        let claimant = remains.as_ref().map(|account| account.id);
        let refusal = store.read(move |db| find_refusal(db, &names, claimant, now));
        if let Some(refusal) = refusal.await? {
            return Err(refusal);
        }

        let awaits_launch = self.waits_for_launch(requester).await?;
        let (repo, users_key) = match &identity {
            IdentitySource::New { recovery_key } if awaits_launch => {
                (NewRepo::local(), *recovery_key)
            }
            IdentitySource::New { recovery_key } => (
                NewRepo::choose(self.context, requester).await?,
                *recovery_key,
            ),
            IdentitySource::Existing { did, .. } => {
                let repo = self.make_room(requester, did, &handle, remains).await?;
                (
                    if awaits_launch {
                        NewRepo::local()
                    } else {
                        repo
                    },
                    None,
                )
            }
        };
        let genesis = repo.sign_genesis(self.context, &handle, users_key)?;
        let did = match moving_in {
            Some(did) => did.clone(),
            None => genesis.did()?,
        };
        let credential = credential.hash(self.context, self.hasher, &did).await?;
        let hash = credential.password_hash();
        let now = self.context.now();
        let mut row = NewAccount::new(did, Some(handle), Some(email), hash, repo.public_key(), now);
        repo.write_into(keys, &mut row)?;
        if moving_in.is_some() {
            row.status = AccountStatus::Deactivated;
            row.deactivated_at = Some(now);
        }
        Ok((
            Draft {
                row,
                genesis: moving_in.is_none().then(|| genesis.clone()),
                admission,
                awaits_launch,
                captcha_ticket,
                credential,
            },
            genesis,
        ))
    }

    /// Without a directory, an identity cannot be pointed at a host later.
    async fn waits_for_launch(&self, requester: &RequestContext) -> Result<bool> {
        let config = &self.context.config;
        Ok(required_confirmation::applies(config, requester)
            && (config.directory.is_some() || new_repo::open_hosts(self.context).await?.is_empty()))
    }

    /// Clears away what an earlier stay or move has left of `did`, here and at its host.
    async fn make_room(
        &self,
        requester: &RequestContext,
        did: &Did,
        handle: &Handle,
        remains: Option<Account>,
    ) -> Result<NewRepo> {
        if !self.context.store.read(store::hosts::all).await?.is_empty() {
            handle_rules::check_suits_a_host(&self.context.config, handle)?;
        }
        if let Some(remains) = remains {
            self.context
                .transaction(requester, move |tx| moves::clear(tx, &remains))
                .await?;
        }
        tasks::run_owed(self.context, did).await;
        NewRepo::choose_for_move(self.context, requester, did).await
    }
}

pub(crate) fn complete(tx: &mut Transaction, prepared: PreparedAccount) -> Result<Account> {
    let mut account = match prepared.stage {
        Stage::Unstored(draft) => insert(tx, *draft)?,
        Stage::Pending(pending) => pending_sign_ups::lock(tx, &pending)?.ok_or(Error::Busy)?,
    };
    known_addresses::remember(tx, &account)?;
    login_notices::remember(tx, &account)?;
    language::note(tx, &mut account)?;
    pending_sign_ups::finish(tx, &mut account)?;
    Ok(account)
}

/// That of the session which a sign-up opens.
fn first_lineage(tx: &mut Transaction, account: &Account) -> Result<Lineage> {
    let passkey = store::passkeys::list(tx.db, account.id)?.pop();
    Ok(Lineage {
        passkey_id: passkey.map(|row| row.id),
        corrects_email_until: Some(Timestamp::NEVER),
    })
}

/// Spares a hash when the transaction would refuse. What `claimant` holds will have been freed.
fn find_refusal(
    db: &mut Db,
    names: &[Identifier],
    claimant: Option<AccountId>,
    now: Timestamp,
) -> store::Result<Option<Error>> {
    for name in names {
        if let Some(refusal) = names::find_refusal(db, name, claimant, now)? {
            return Ok(Some(refusal));
        }
    }
    Ok(None)
}

fn insert(tx: &mut Transaction, draft: Draft) -> Result<Account> {
    let Draft {
        mut row,
        genesis,
        admission,
        awaits_launch,
        captcha_ticket,
        credential,
    } = draft;
    if let Some(captcha_ticket) = captcha_ticket {
        captcha_ticket.spend(tx)?;
    }
    admission.spend(tx, &mut row)?;
    registry::count_new_accounts(tx, row.host_did.as_ref(), 1)?;
    let account = store::accounts::insert(tx.db, &[row])?
        .pop()
        .ok_or(Error::AccountNotFound)?;
    if let Some(handle) = &account.handle {
        names::check_available(tx, handle, &account)?;
    }
    if let Some(email) = &account.email {
        names::check_available(tx, email, &account)?;
    }
    if awaits_launch {
        store::launches::insert(tx.db, account.id)?;
    }
    if let Some(genesis) = &genesis {
        plc_log::append(tx, &account, genesis)?;
        if genesis.credentials.kem_key().is_some() {
            store::kem_keys::put(tx.db, account.id, Some(KemOutcome::Published), None)?;
        }
    }
    credential.store(tx, &account)?;
    Ok(account)
}
