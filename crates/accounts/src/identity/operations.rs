//! An account's `did:plc`: its keys, its log of operations, and keeping the directory up to date.

use std::collections::BTreeMap;
use std::time::Duration;

use pds_crypto::{PublicKey, SigningKey};
use pds_identity::UpstreamError;
use pds_identity::plc::{Credentials, Head, Operation, Service};
use pds_store::accounts;
use pds_store::plc_operations::{self, LoggedOperation};
use pds_types::{AccountStatus, Did, Handle, MINUTE, Purpose};
use secrecy::{ExposeSecret, SecretString};

use crate::foundation::audit::Action;
use crate::foundation::transaction::Transaction;
use crate::hosts::location::RepoLocation;
use crate::identity::new_repo::NewRepo;
use crate::{Account, Caller, Error, Result};

const PUBLISH_RETRY: Duration = MINUTE.saturating_mul(10);

/// What to change in an identity. What is left out stays.
pub struct Amendment {
    pub rotation_keys: Option<Vec<String>>,
    pub also_known_as: Option<Vec<String>>,
    pub verification_methods: Option<BTreeMap<String, String>>,
    pub services: Option<BTreeMap<String, Service>>,
}

fn key_context(did: &Did) -> String {
    format!("signing key of {did}")
}

fn no_plc_identity() -> Error {
    Error::invalid_request("This account has no did:plc log that this server can read")
}

use_cases!(Identities, identities);

impl Identities<'_> {
    pub(crate) fn seal_signing_key(self, did: &Did, key: &SigningKey) -> Result<String> {
        Ok(self
            .keys
            .vault
            .seal(&key_context(did), key.to_bytes().expose_secret())?)
    }

    pub(crate) async fn signing_key(self, account: &Account) -> Result<SigningKey> {
        let id = account.id;
        let sealed = self
            .store
            .read(move |db| accounts::sealed_signing_key(db, id))
            .await?;
        let sealed = sealed
            .ok_or_else(|| Error::invalid_request("This account's signing key is not kept here"))?;
        SigningKey::from_bytes(
            self.keys
                .vault
                .open(&key_context(&account.did), &sealed)?
                .expose_secret(),
        )
        .map_err(Error::internal)
    }

    fn credentials(
        self,
        recovery_key: Option<PublicKey>,
        signing_key: &str,
        handle: &Handle,
        pds_url: &str,
    ) -> Credentials {
        let ours = self
            .config
            .recovery_key
            .into_iter()
            .chain([self.keys.rotation.public_key()]);
        let own = recovery_key.filter(|own| !ours.clone().any(|key| key == *own));
        let rotation_keys = own
            .into_iter()
            .chain(ours)
            .map(|key| key.to_string())
            .collect();
        Credentials::new(rotation_keys, signing_key, handle, pds_url)
    }

    pub(crate) fn genesis(
        self,
        recovery_key: Option<PublicKey>,
        home: &NewRepo,
        handle: &Handle,
    ) -> Result<Operation> {
        let credentials =
            self.credentials(recovery_key, &home.signing_key(), handle, home.url(&self));
        Ok(Operation::sign(credentials, None, &self.keys.rotation)?)
    }

    /// What an identity must state for its account to live here.
    pub fn recommended(self, account: &Account) -> Credentials {
        self.credentials(
            None,
            &account.signing_key,
            &account.shown_handle(),
            RepoLocation::of(account).url(&self.config),
        )
    }

    /// The identity's latest state. With a directory, that is the authority, and it first gets what it lacks.
    async fn head(self, account: &Account) -> Result<Option<Head>> {
        let id = account.id;
        let log = self
            .store
            .read(move |db| plc_operations::of(db, id))
            .await?;
        let parse = |row: &LoggedOperation| {
            serde_json::from_str::<Operation>(&row.operation).map_err(Error::internal)
        };
        let Some(directory) = &self.resolver.directory else {
            return log
                .last()
                .map(|row| Ok(parse(row)?.into_head()?))
                .transpose();
        };
        let mut head = directory
            .head(&account.did)
            .await
            .map_err(Error::directory)?;
        let unpublished: Vec<_> = log
            .iter()
            .filter(|row| row.publish_at.is_some())
            .map(parse)
            .collect::<Result<_>>()?;
        for operation in &unpublished {
            if operation.prev.as_ref() == head.as_ref().map(|head| &head.cid) {
                directory
                    .publish(&account.did, operation)
                    .await
                    .map_err(Error::directory)?;
                head = Some(operation.clone().into_head()?);
            }
        }
        if !unpublished.is_empty() {
            self.store
                .write(move |tx| plc_operations::stop_publishing(tx, id))
                .await?;
        }
        Ok(head)
    }

    /// Publishes one identity that was imported, or made before there was a directory. Returns whether there was one.
    pub(crate) async fn publish_next(self) -> Result<bool> {
        let now = self.now();
        if self.resolver.directory.is_none() {
            return Ok(false);
        }
        let Some(id) = self
            .store
            .read(move |db| plc_operations::next_unpublished(db, now))
            .await?
        else {
            return Ok(false);
        };
        if self
            .store
            .write(move |tx| plc_operations::claim(tx, id, now, now + PUBLISH_RETRY))
            .await?
        {
            let account = self.store.read(move |db| accounts::get(db, id)).await?;
            self.head(&account.ok_or(Error::AccountNotFound)?).await?;
        }
        Ok(true)
    }

    /// Makes the identity state `handle`, and returns the operation for the caller to log if one was needed.
    pub(crate) async fn state_handle(
        self,
        account: &Account,
        handle: &Handle,
    ) -> Result<Option<Operation>> {
        let Some(Head { cid, credentials }) = self.head(account).await? else {
            // The owner of a did:web edits its document by hand.
            let should_be_there = account.did.is_plc() && self.resolver.directory.is_some();
            return if should_be_there {
                Err(no_plc_identity())
            } else {
                Ok(None)
            };
        };
        let changed = credentials.clone().with_handle(handle);
        if changed == credentials {
            return Ok(None);
        }
        let operation = Operation::sign(changed, Some(cid), &self.keys.rotation)?;
        if let Some(directory) = &self.resolver.directory {
            directory
                .publish(&account.did, &operation)
                .await
                .map_err(Error::directory)?;
        }
        Ok(Some(operation))
    }

    /// Whether the published identity names this server and the key that it holds.
    pub async fn points_here(self, account: &Account) -> Result<bool> {
        if self.resolver.directory.is_none() {
            return Ok(true);
        }
        let (found, wanted) = (
            self.resolver
                .did(&account.did)
                .await
                .map_err(Error::directory)?,
            self.recommended(account),
        );
        Ok(found.is_some_and(|found| {
            found
                .pds_url
                .as_deref()
                .map(|url| url.trim_end_matches('/'))
                == wanted.pds_url()
                && found
                    .signing_key
                    .is_some_and(|key| key.to_string() == account.signing_key)
        }))
    }

    /// An account becomes active only while its identity points here: not before moving in, nor after moving away.
    pub(crate) async fn check_may_activate(self, account: &Account) -> Result<()> {
        if account.status != AccountStatus::Deactivated {
            return Ok(());
        }
        // An imported identity may still be waiting to be published.
        self.head(account).await?;
        if self.points_here(account).await? {
            return Ok(());
        }
        Err(Error::invalid_request(
            "The DID document must first name this server and its key; see getRecommendedDidCredentials",
        ))
    }

    pub async fn request_signature(self, caller: &Caller) -> Result<()> {
        self.mail_code(caller, Purpose::PlcOperation).await
    }

    /// Signs, and leaves publishing to the caller. This is how an account moves away.
    pub async fn sign(
        self,
        caller: &Caller,
        token: SecretString,
        amendment: Amendment,
    ) -> Result<Operation> {
        let Head {
            cid,
            credentials: old,
        } = self
            .head(&caller.account)
            .await?
            .ok_or_else(no_plc_identity)?;
        let credentials = Credentials {
            rotation_keys: amendment.rotation_keys.unwrap_or(old.rotation_keys),
            verification_methods: amendment
                .verification_methods
                .unwrap_or(old.verification_methods),
            also_known_as: amendment.also_known_as.unwrap_or(old.also_known_as),
            services: amendment.services.unwrap_or(old.services),
        };
        credentials
            .check()
            .map_err(|problem| Error::invalid_request(problem.0))?;
        self.transaction_as(caller, move |tx, account| {
            tx.redeem(&account, Purpose::PlcOperation, &token)?;
            tx.audit(account.id, Action::IdentitySigned, "")?;
            Ok(Operation::sign(
                credentials,
                Some(cid),
                &tx.service.keys.rotation,
            )?)
        })
        .await
    }

    /// Publishes an operation, if it leaves the account working here.
    pub async fn submit(self, caller: &Caller, operation: Operation) -> Result<()> {
        let (stated, wanted) = (&operation.credentials, self.recommended(&caller.account));
        let head = self
            .head(&caller.account)
            .await?
            .ok_or_else(no_plc_identity)?;
        stated
            .check()
            .map_err(|problem| Error::invalid_request(problem.0))?;
        let requirements = [
            (
                stated
                    .rotation_keys
                    .contains(&self.keys.rotation.public_key().to_string()),
                "keep this server's rotation key",
            ),
            (
                stated.pds_url() == wanted.pds_url(),
                "name this server as its atproto_pds service",
            ),
            (
                stated.signing_key() == wanted.signing_key(),
                "name the signing key that this server holds",
            ),
            (
                stated.also_known_as.first() == wanted.also_known_as.first(),
                "have the account's handle first in alsoKnownAs",
            ),
            // A directory checks this itself, and also allows a recovery key to rewrite recent history.
            (
                self.resolver.directory.is_some() || operation.follows(&head),
                "follow the last one and be signed by a rotation key",
            ),
        ];
        if let Some((_, requirement)) = requirements.iter().find(|(met, _)| !met) {
            return Err(Error::InvalidRequest(format!(
                "The operation must {requirement}"
            )));
        }
        if let Some(directory) = &self.resolver.directory {
            directory
                .publish(caller.did(), &operation)
                .await
                .map_err(|error| match error {
                    UpstreamError::Refused {
                        status: 400,
                        message,
                    } => Error::InvalidRequest(format!("The directory refused it: {message}")),
                    other => Error::directory(other),
                })?;
        }
        self.transaction_as(caller, move |tx, account| {
            tx.log_operation(&account, &operation)?;
            tx.audit(account.id, Action::IdentityChanged, "")?;
            tx.announce_identity(&account)
        })
        .await
    }
}

impl Transaction<'_, '_> {
    /// Records an operation that the directory, if there is one, already has.
    pub fn log_operation(&mut self, account: &Account, operation: &Operation) -> Result<()> {
        let publish_at = self
            .service
            .resolver
            .directory
            .is_none()
            .then_some(self.now);
        let row = LoggedOperation {
            account_id: account.id,
            operation: operation.to_json()?,
            created_at: self.now,
            publish_at,
        };
        Ok(plc_operations::append(self.db, &[row])?)
    }
}
