//! Checking a name and password, at the cost of one hash whoever is named.

use pds_crypto::{AppPassword, PasswordHash};
use pds_store::app_passwords::{self, AppPasswordRow};
use pds_store::{Db, accounts};
use pds_types::{AccountStatus, HOUR, Identifier, Password, Scope, text};
use secrecy::{ExposeSecret, SecretString};

use crate::bridge::Challenge;
use crate::foundation::audit::Action;
use crate::foundation::transaction::Transaction;
use crate::sessions::bearer::SessionTokens;
use crate::sessions::lifetime::SessionRights;
use crate::{Account, Error, Origin, Result};

pub struct LoginRequest {
    /// A handle, email address or DID, as typed.
    pub identifier: String,
    pub password: Password,
    /// The second factor.
    pub code: Option<SecretString>,
}

pub(crate) enum LoginOutcome<T> {
    Admitted(T),
    /// The password was right, and a second factor is on. A code has been mailed if that is one of them.
    NeedsCode(Box<Account>),
}

impl<T> LoginOutcome<T> {
    pub fn or_ask_for_code(self) -> Result<T> {
        if let Self::Admitted(admitted) = self {
            Ok(admitted)
        } else {
            Err(Error::SecondFactorRequired)
        }
    }
}

/// Which passwords and statuses a way of logging in takes.
#[derive(Debug, Clone, Copy)]
pub(crate) struct LoginPolicy {
    pub app_passwords: bool,
    pub takendown: bool,
}

/// What a hash has shown, for the transaction to check again.
struct VerifiedPassword {
    account: Account,
    app_password: Option<(AppPasswordRow, String)>,
    /// Replaces an imported hash.
    rehashed: Option<PasswordHash>,
}

/// What is on file for the name that was given.
#[derive(Default)]
struct OnFile {
    account: Option<Account>,
    main_hash: Option<SecretString>,
    app_passwords: Vec<AppPasswordRow>,
    tag: String,
}

use_cases!(Login, login);

impl Login<'_> {
    pub async fn create_session(
        self,
        origin: &Origin,
        attempt: LoginRequest,
        allow_takendown: bool,
    ) -> Result<SessionTokens> {
        let policy = LoginPolicy {
            app_passwords: true,
            takendown: allow_takendown,
        };
        self.enter(origin, attempt, policy, |tx, account, grant| {
            tx.open_bearer_session(account, grant)
        })
        .await?
        .or_ask_for_code()
    }

    /// Logs in, and runs `admit` in the same transaction to hand out whatever this policy gives.
    pub(crate) async fn enter<T: Send + 'static>(
        self,
        origin: &Origin,
        attempt: LoginRequest,
        policy: LoginPolicy,
        admit: impl FnOnce(&mut Transaction, Account, SessionRights) -> Result<T> + Send + 'static,
    ) -> Result<LoginOutcome<T>> {
        self.counted(self.try_enter(origin, attempt, policy, admit).await)
    }

    fn counted<T>(self, entered: Result<LoginOutcome<T>>) -> Result<LoginOutcome<T>> {
        let outcome = match &entered {
            Ok(LoginOutcome::Admitted(_)) => "success",
            Ok(LoginOutcome::NeedsCode(_)) => "code_required",
            Err(Error::InvalidCode) => "bad_code",
            Err(Error::BadCredentials) => "bad_credentials",
            Err(Error::Inactive(_)) => "inactive",
            Err(Error::RateLimited(_)) => "rate_limited",
            Err(Error::Busy) => "busy",
            Err(_) => "error",
        };
        *self.logins.lock().entry(outcome).or_default() += 1;
        entered
    }

    async fn try_enter<T: Send + 'static>(
        self,
        origin: &Origin,
        attempt: LoginRequest,
        policy: LoginPolicy,
        admit: impl FnOnce(&mut Transaction, Account, SessionRights) -> Result<T> + Send + 'static,
    ) -> Result<LoginOutcome<T>> {
        let name =
            crate::account::handle_rules::identifier_for_login(&self.config, &attempt.identifier);
        let typed = name.as_ref().map_or_else(
            || text::normalize(&attempt.identifier),
            |name| name.as_str().to_owned(),
        );
        let is_app_password =
            policy.app_passwords && AppPassword::recognize(&attempt.password).is_some();
        let failure_charges = self.charge_login(origin, typed, is_app_password).await?;

        let proof = self.prove(origin, name, attempt.password, policy).await;
        if !matches!(proof, Err(Error::BadCredentials)) {
            self.refund_login(origin, failure_charges).await?;
        }
        self.finish(origin, proof?, attempt.code, policy, admit)
            .await
    }

    /// Continues a login that stopped for its second factor. `proved` is the account as it was then.
    pub(crate) async fn resume<T: Send + 'static>(
        self,
        origin: &Origin,
        proved: Account,
        code: SecretString,
        policy: LoginPolicy,
        admit: impl FnOnce(&mut Transaction, Account, SessionRights) -> Result<T> + Send + 'static,
    ) -> Result<T> {
        let proof = VerifiedPassword {
            account: proved,
            app_password: None,
            rehashed: None,
        };
        self.counted(self.finish(origin, proof, Some(code), policy, admit).await)?
            .or_ask_for_code()
    }

    async fn finish<T: Send + 'static>(
        self,
        origin: &Origin,
        proof: VerifiedPassword,
        code: Option<SecretString>,
        policy: LoginPolicy,
        admit: impl FnOnce(&mut Transaction, Account, SessionRights) -> Result<T> + Send + 'static,
    ) -> Result<LoginOutcome<T>> {
        let detail = proof
            .app_password
            .as_ref()
            .map(|(row, _)| format!("app password {}", row.name));
        let code = match code.filter(|_| proof.app_password.is_none()) {
            Some(typed) => Some(
                crate::credentials::recovery_codes::FactorCode::look_up(
                    &self,
                    &self.hasher,
                    origin,
                    &proof.account,
                    typed,
                )
                .await?,
            ),
            None => None,
        };
        let decide = move |tx: &mut Transaction| {
            let (mut account, grant) = tx.confirm(proof, policy)?;
            if grant.app_password_id.is_none()
                && let Some(challenge) = tx.check_second_factor(&account, code)?
            {
                return Ok((LoginOutcome::NeedsCode(Box::new(account)), Some(challenge)));
            }
            tx.audit(account.id, Action::Login, &detail.unwrap_or_default())?;
            crate::account::deletion_deadline::cancel(tx, &mut account)?;
            if grant.app_password_id.is_none() {
                tx.remember_address(&account)?;
            }
            Ok((LoginOutcome::Admitted(admit(tx, account, grant)?), None))
        };
        let (entered, challenge) = self.transaction(origin, decide).await?;
        if let Some(Challenge {
            mail: Some(mail),
            has_totp,
        }) = challenge
        {
            // A mail outage must not stop someone who has the other factor.
            self.mail_sender
                .send(mail)
                .await
                .or_else(|error| if has_totp { Ok(()) } else { Err(error) })?;
        }
        Ok(entered)
    }

    async fn prove(
        self,
        origin: &Origin,
        name: Option<Identifier>,
        password: Password,
        policy: LoginPolicy,
    ) -> Result<VerifiedPassword> {
        let pasted = AppPassword::recognize(&password).filter(|_| policy.app_passwords);
        let (service, to_tag) = (self.0.clone(), pasted.clone());
        let tag_for = move |account: &Account| {
            to_tag.map(|pasted| pasted.tag(&service.keys.vault, &account.did))
        };
        let OnFile {
            account,
            main_hash,
            app_passwords: mut rows,
            tag,
        } = self
            .store
            .read(move |db| look_up(db, name, tag_for))
            .await?;

        // A row with the tag is the only one worth a hash. Without one, imported rows still need trying:
        // they share a salt, so all of them together cost one hash of half our price.
        let tagged = rows.iter().any(|row| row.tag.is_some());
        rows.retain(|row| row.tag.is_some() == tagged);
        if let (Some(pasted), Some(account), false) = (pasted, &account, rows.is_empty()) {
            let hashes = rows
                .iter()
                .map(|row| parse_stored(&row.password_hash))
                .collect::<Result<_>>()?;
            if let Some((index, rehashed)) = self.check(hashes, pasted.password().clone()).await? {
                return Ok(VerifiedPassword {
                    account: account.clone(),
                    app_password: Some((rows.swap_remove(index), tag)),
                    rehashed,
                });
            }
        }
        let hashes = main_hash
            .iter()
            .map(|stored| parse_stored(stored.expose_secret()))
            .collect::<Result<_>>()?;
        match (self.check(hashes, password).await?, account) {
            (Some((_, rehashed)), Some(account)) => Ok(VerifiedPassword {
                account,
                app_password: None,
                rehashed,
            }),
            (_, account) => {
                if let Some(Account { id, .. }) = account {
                    // Not awaited: the time of this write would tell that the account exists.
                    drop(self.transaction(origin, move |tx| {
                        tx.lock_undeleted_account(id)?;
                        tx.audit(id, Action::LoginFailed, "wrong password")
                    }));
                }
                Err(Error::BadCredentials)
            }
        }
    }

    /// Which hash matches, and its replacement if it is an imported one.
    async fn check(
        self,
        hashes: Vec<PasswordHash>,
        password: Password,
    ) -> Result<Option<(usize, Option<PasswordHash>)>> {
        let outdated = hashes.iter().any(|hash| !hash.is_current());
        let Some(index) = self.hasher.position(hashes, password.clone()).await? else {
            return Ok(None);
        };
        // If the queue is full, the next login does it.
        Ok(Some((
            index,
            if outdated {
                self.hasher.hash(password).await.ok()
            } else {
                None
            },
        )))
    }
}

fn look_up(
    db: &mut Db,
    name: Option<Identifier>,
    tag_for: impl FnOnce(&Account) -> Option<String>,
) -> pds_store::Result<OnFile> {
    let Some(account) = name
        .map(|name| accounts::find(db, &name))
        .transpose()?
        .flatten()
    else {
        return Ok(OnFile::default());
    };
    let tag = tag_for(&account);
    Ok(OnFile {
        main_hash: accounts::password_hash(db, account.id)?,
        app_passwords: tag
            .as_ref()
            .map(|tag| app_passwords::candidates(db, account.id, tag))
            .transpose()?
            .unwrap_or_default(),
        tag: tag.unwrap_or_default(),
        account: Some(account),
    })
}

pub(crate) fn parse_stored(hash: &str) -> Result<PasswordHash> {
    hash.parse()
        .map_err(|problem| Error::Internal(format!("a stored password hash {problem}")))
}

impl Transaction<'_, '_> {
    /// Checks that the proof still holds: a login that raced a reset, a revocation or a takedown loses here.
    fn confirm(
        &mut self,
        VerifiedPassword {
            account: seen,
            app_password,
            rehashed,
        }: VerifiedPassword,
        policy: LoginPolicy,
    ) -> Result<(Account, SessionRights)> {
        let account = self.lock_account(seen.id)?;
        let rehashed = rehashed.as_ref().map(PasswordHash::as_stored);
        let mut grant = match app_password {
            _ if account.status == AccountStatus::Deleted => return Err(Error::BadCredentials),
            Some((seen, tag)) => {
                // Row ids can be used again, so the id alone does not show that it is the same password.
                let row = app_passwords::get(self.db, seen.id)?
                    .filter(|row| {
                        row.tag.as_ref() == Some(&tag) || row.password_hash == seen.password_hash
                    })
                    .filter(|row| row.expires_at.is_none_or(|end| self.now < end))
                    .ok_or(Error::BadCredentials)?;
                app_passwords::mark_used(
                    self.db,
                    row.id,
                    &tag,
                    rehashed.unwrap_or(&row.password_hash),
                    self.now,
                )?;
                let scope = Scope::of_app_password(row.privileged);
                SessionRights {
                    scope,
                    app_password_id: Some(row.id),
                    ends_at: row.expires_at,
                }
            }
            None if account.password_version != seen.password_version => {
                return Err(Error::BadCredentials);
            }
            None => {
                if let Some(hash) = rehashed {
                    accounts::set_password_hash(self.db, account.id, Some(hash))?;
                }
                SessionRights::of(Scope::Access)
            }
        };
        if account.status.is_restricted() {
            // This scope can move the identity away, which no app password may do.
            if !policy.takendown || grant.scope != Scope::Access {
                return Err(Error::Inactive(account.status));
            }
            grant = SessionRights {
                ends_at: Some(self.now + 2 * HOUR),
                ..SessionRights::of(Scope::Takendown)
            };
        }

        Ok((account, grant))
    }
}
