//! The PLC operations that a user asks for, which is how an account moves in and away.

use std::collections::BTreeMap;
use std::sync::Arc;

use pds_i18n::message;
use pds_identity::Resolver;
use pds_identity::plc::{Credentials, Head, Operation, Service};
use pds_types::{AccountStatus, Purpose};
use secrecy::SecretString;

use super::{document, plc_log};
use crate::credentials::mail_codes;
use crate::foundation::audit::{self, Action};
use crate::foundation::context::Context;
use crate::foundation::mail_sender::MailSender;
use crate::hosts::location::RepoLocation;
use crate::hosts::{announce, kem_keys, tasks};
use crate::{Account, Caller, Error, Result};

/// What to change in an identity. What is left out stays.
pub struct Amendment {
    pub rotation_keys: Option<Vec<String>>,
    pub also_known_as: Option<Vec<String>>,
    pub verification_methods: Option<BTreeMap<String, String>>,
    pub services: Option<BTreeMap<String, Service>>,
}

impl Amendment {
    fn apply_to(self, old: Credentials) -> Credentials {
        Credentials {
            rotation_keys: self.rotation_keys.unwrap_or(old.rotation_keys),
            verification_methods: self
                .verification_methods
                .unwrap_or(old.verification_methods),
            also_known_as: self.also_known_as.unwrap_or(old.also_known_as),
            services: self.services.unwrap_or(old.services),
        }
    }
}

pub struct Identities<'a> {
    pub(crate) context: &'a Arc<Context>,
    pub(crate) mail_sender: &'a MailSender,
}

impl Identities<'_> {
    /// What an identity must state for its account to live here.
    pub async fn recommended(&self, account: &Account) -> Result<Credentials> {
        let kem_key = kem_keys::held_for(self.context, account).await?;
        Ok(document::recommended(self.context, account).with_kem_key(kem_key.as_deref()))
    }

    pub async fn request_signature(&self, caller: &Caller) -> Result<()> {
        mail_codes::send_to(
            self.context,
            self.mail_sender,
            caller,
            Purpose::PlcOperation,
        )
        .await
    }

    /// Signs, and leaves publishing to the caller. This is how an account moves away.
    pub async fn sign(
        &self,
        caller: &Caller,
        code: SecretString,
        amendment: Amendment,
    ) -> Result<Operation> {
        let Head {
            cid,
            credentials: before,
        } = self.head(&caller.account).await?;
        plc_log::require_our_key(self.context, &before)?;
        let credentials = amendment.apply_to(before.clone());
        check_well_formed(&credentials)?;
        self.check_kem_key(&caller.account, &before, &credentials)
            .await?;
        caller
            .transaction(self.context, move |tx, account| {
                mail_codes::redeem(tx, &account, Purpose::PlcOperation, &code)?;
                audit::record(tx, account.id, Action::IdentitySigned, "")?;
                Ok(Operation::sign(credentials, Some(cid), &tx.keys.rotation)?)
            })
            .await
    }

    /// Publishes an operation, if it leaves the account working here.
    pub async fn submit(&self, caller: &Caller, operation: Operation) -> Result<()> {
        let head = self.head(&caller.account).await?;
        check_well_formed(&operation.credentials)?;
        if let Some(rule) = self.find_broken_rule(&caller.account, &operation, &head) {
            return Err(Error::InvalidRequest(format!("The operation must {rule}")));
        }
        self.check_kem_key(&caller.account, &head.credentials, &operation.credentials)
            .await?;
        if let Some(directory) = &self.context.config.directory {
            let published = directory.publish(caller.did(), &operation).await;
            published.map_err(Error::publishing)?;
        }
        caller
            .transaction(self.context, move |tx, account| {
                plc_log::append(tx, &account, &operation)?;
                audit::record(tx, account.id, Action::IdentityChanged, "")?;
                kem_keys::hurry(tx, &account)?;
                announce::identity(tx, &account)
            })
            .await?;
        tasks::run_for(self.context, &caller.account).await;
        Ok(())
    }

    /// An identity that stays here may neither drop its host's KEM key nor name another.
    async fn check_kem_key(
        &self,
        account: &Account,
        before: &Credentials,
        after: &Credentials,
    ) -> Result<()> {
        if !after.names_pds(RepoLocation::of(account).url(&self.context.config)) {
            return Ok(());
        }
        let Some(held) = kem_keys::held_for(self.context, account).await? else {
            return Ok(());
        };
        let is_right = match after.kem_key() {
            Some(stated) => stated == held,
            None => before.kem_key() != Some(&held),
        };
        is_right.then_some(()).ok_or_else(|| {
            Error::InvalidRequest(format!(
                "The operation must have {held} as its atproto_kem verification method"
            ))
        })
    }

    fn find_broken_rule(
        &self,
        account: &Account,
        operation: &Operation,
        head: &Head,
    ) -> Option<&'static str> {
        let stated = &operation.credentials;
        let wanted = document::recommended(self.context, account);
        if !plc_log::names_our_key(self.context, stated) {
            Some("keep this server's rotation key")
        } else if stated.pds_url() != wanted.pds_url() {
            Some("name this server as its atproto_pds service")
        } else if stated.signing_key() != wanted.signing_key() {
            Some("name the signing key that this server holds")
        } else if stated.also_known_as.first() != wanted.also_known_as.first() {
            Some("have the account's handle first in alsoKnownAs")
        } else if self.context.config.directory.is_none() && !operation.follows(head) {
            // A directory checks this itself, and also lets a recovery key rewrite recent history.
            Some("follow the last one and be signed by a rotation key")
        } else {
            None
        }
    }

    async fn head(&self, account: &Account) -> Result<Head> {
        plc_log::head(self.context, account)
            .await?
            .ok_or_else(plc_log::missing)
    }
}

fn check_well_formed(credentials: &Credentials) -> Result<()> {
    credentials
        .check()
        .map_err(|problem| Error::invalid_request(problem.0))
}

/// An account becomes active only while its identity points here: not before moving in, nor after
/// moving away.
pub(crate) async fn check_may_activate(
    context: &Context,
    resolver: &Resolver,
    account: &Account,
) -> Result<()> {
    if account.status != AccountStatus::Deactivated {
        return Ok(());
    }
    // An imported identity may still be waiting to be published.
    plc_log::head(context, account).await?;
    if !document::points_here(&context.config, resolver, account).await? {
        return Err(Error::Refused(message!("error-identity-elsewhere")));
    }
    Ok(())
}
