//! An admin, and whose accounts they may touch.

use std::sync::Arc;

use pds_crypto::secrets_match;
use pds_identity::{Resolver, key_in};
use pds_types::Did;
use secrecy::ExposeSecret;

use super::caller::Caller;
use super::service_tokens::ServiceToken;
use crate::foundation::context::Context;
use crate::foundation::limits::{self, ADMIN_FAILURES};
use crate::hosts::location::RepoLocation;
use crate::hosts::secrets;
use crate::{Account, Actor, Error, RequestContext, Result};

pub struct AdminCaller {
    pub requester: RequestContext,
    scope: AdminScope,
}

enum AdminScope {
    Everyone,
    /// The admin of these hosts.
    Hosts(Vec<Did>),
    /// A host that passes on its moderator's call about one account.
    Account(Did),
}

/// Whose admin password a method takes.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum AdminPasswords {
    Ours,
    /// A host's is good for that host's own accounts.
    OursOrAHosts,
}

impl AdminCaller {
    fn new(requester: RequestContext, scope: AdminScope) -> Self {
        let requester = RequestContext {
            actor: Actor::Admin,
            limited: false,
            ..requester
        };
        Self { requester, scope }
    }

    /// An address that has guessed too often is refused even with the right password.
    pub(super) async fn verify(
        context: &Arc<Context>,
        password: &str,
        accepted: AdminPasswords,
        requester: RequestContext,
    ) -> Result<Self> {
        let scope = scope_of(context, password, accepted).await?;
        if requester.limited {
            let is_right = scope.is_some();
            context
                .transaction(&requester, move |tx| {
                    for failure in ADMIN_FAILURES.per_address(tx.requester) {
                        limits::charge(tx, &failure)?;
                        if is_right {
                            limits::refund(tx, &failure)?;
                        }
                    }
                    Ok(())
                })
                .await?;
        }
        Ok(Self::new(requester, scope.ok_or(Error::BadCredentials)?))
    }

    pub(super) async fn verify_moderator(
        context: &Context,
        resolver: &Resolver,
        token: ServiceToken<'_>,
        requester: RequestContext,
    ) -> Result<Self> {
        let Some(did) = &context.config.moderation_service else {
            return Err(Error::InvalidToken);
        };
        let key_name = token.key_name_of(did);
        let key_name = key_name.filter(|name| ["#atproto", "#atproto_label"].contains(name));
        let key_name = key_name.ok_or(Error::InvalidToken)?;
        let document = resolver.document(did).await.map_err(Error::directory)?;
        let key = document.and_then(|document| key_in(&document, key_name));
        token.verify(key, context.now())?;

        let mut moderator = Self::new(requester, AdminScope::Everyone);
        moderator.requester.actor = Actor::Moderator;
        Ok(moderator)
    }

    /// The account that was found, if it is this admin's to touch. To a lesser admin, someone
    /// else's account looks the same as none at all.
    pub(crate) fn check_target(&self, found: Option<Account>) -> Result<Account> {
        let allowed = match &self.scope {
            AdminScope::Everyone => return found.ok_or(Error::AccountNotFound),
            AdminScope::Hosts(hosts) => found.filter(|account| match RepoLocation::of(account) {
                RepoLocation::Host { did, .. } => hosts.contains(did),
                RepoLocation::Local => false,
            }),
            AdminScope::Account(did) => found.filter(|account| account.did == *did),
        };
        allowed.ok_or(Error::Forbidden("That account is not on your host"))
    }
}

impl From<Caller> for AdminCaller {
    fn from(forwarded: Caller) -> Self {
        Self::new(
            forwarded.requester,
            AdminScope::Account(forwarded.account.did),
        )
    }
}

async fn scope_of(
    context: &Context,
    password: &str,
    accepted: AdminPasswords,
) -> Result<Option<AdminScope>> {
    if secrets_match(password, context.keys.admin_password.expose_secret()) {
        return Ok(Some(AdminScope::Everyone));
    }
    if accepted == AdminPasswords::Ours {
        return Ok(None);
    }
    let hosts = secrets::hosts_with_admin_password(context, password).await?;
    Ok((!hosts.is_empty()).then_some(AdminScope::Hosts(hosts)))
}
