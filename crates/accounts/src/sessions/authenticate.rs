//! Turns a credential into a caller, or says what is wrong with it.

use std::sync::Arc;

use pds_identity::Resolver;
use pds_store as store;
use pds_store::sessions::{SessionKind, SessionState};
use pds_types::{AppPasswordScope, Did, Permissions, Scope};

use super::access::{Access, Granted};
use super::admin_caller::{AdminCaller, AdminPasswords};
use super::bearer::RefreshCaller;
use super::browser::{self, BrowserCaller};
use super::caller::{Caller, CallerSession};
use super::dpop::{Dpop, DpopProof};
use super::rule::AccessRule;
use super::service_tokens::ServiceToken;
use super::tokens::{SessionClaims, Tokens};
use super::verified::{Use, VerifiedTokens};
use super::{first_host, forwarding, grace, old_tokens, revocation, scope_references};
use crate::foundation::context::Context;
use crate::hosts::location::RepoLocation;
use crate::{Account, Error, RequestContext, Result};

const LONGEST_FOR_A_HOST: usize = 8000;

/// What a refresh token is being used for.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum RefreshUse {
    Rotate,
    /// Works past the token's `exp`, and for a taken-down account's session.
    Logout,
}

pub struct Authenticate<'a> {
    pub(crate) context: &'a Arc<Context>,
    pub(crate) verified: &'a VerifiedTokens,
    pub(crate) dpop: Dpop<'a>,
    pub(crate) resolver: &'a Resolver,
}

impl Authenticate<'_> {
    pub async fn access_token(
        &self,
        token: &str,
        rule: AccessRule,
        requester: RequestContext,
    ) -> Result<Caller> {
        let verify = || Tokens::of(self.context).verify_access(token);
        let (kind, scope, claims) = match self.verified.get_or(Use::Access, token, verify) {
            Ok(claims) => (SessionKind::Bearer, claims.access_scope()?, claims),
            Err(_) => {
                let (claims, scope) = old_tokens::verify_access(self.context, token)?;
                (SessionKind::OldAccess, scope, Arc::new(claims))
            }
        };
        let (state, account) = self.live_session(&claims, kind, rule, Some(scope)).await?;
        // A token is never wider than its session.
        if !state.scope.covers(scope) {
            return Err(Error::BadScope);
        }
        let access = match scope {
            Scope::AppPassScoped => {
                let own_scope = self.scope_of_app_password(&state).await?;
                Access::ScopedAppPassword(Granted {
                    for_hosts: own_scope.for_a_host(&account.did),
                    permissions: own_scope.into_permissions(),
                })
            }
            fixed => Access::Fixed(fixed),
        };
        rule.check_access(&access)?;
        let id = claims.sid.clone();
        Ok(Caller {
            account,
            access,
            requester,
            rule,
            session: Some(CallerSession { id, state }),
        })
    }

    async fn scope_of_app_password(&self, session: &SessionState) -> Result<AppPasswordScope> {
        let id = session.app_password_id.ok_or(Error::InvalidToken)?;
        let row = self
            .context
            .store
            .read(move |db| store::app_passwords::get(db, id));
        let stored = row.await?.and_then(|row| row.scope);
        stored
            .ok_or(Error::RevokedToken)?
            .parse()
            .map_err(Error::internal)
    }

    pub async fn oauth_token(
        &self,
        token: &str,
        proof: Option<DpopProof>,
        rule: AccessRule,
        requester: RequestContext,
    ) -> Result<Caller> {
        let verify = || Tokens::of(self.context).verify_oauth(token);
        let claims = match self.verified.get_or(Use::OAuth, token, verify) {
            Ok(claims) => claims,
            Err(_) => Arc::new(old_tokens::verify_oauth(self.context, token).await?),
        };
        let proof = proof.ok_or(Error::InvalidDpopProof("is missing"))?;
        let proved_key = self.dpop.verify(&proof, Some(token)).await?;
        if !claims.is_bound_to(&proved_key) {
            return Err(Error::InvalidToken);
        }
        let (state, account) = self
            .live_session(&claims, SessionKind::OAuth, rule, None)
            .await?;
        let scope = scope_references::resolve(self.context, &claims.scope).await?;
        let scope = scope.ok_or(Error::InvalidToken)?;
        let permissions = Permissions::known_in(&scope);
        // A host asks us for one that is too long for its headers too.
        let for_hosts = if scope.len() <= LONGEST_FOR_A_HOST {
            scope
        } else {
            claims.scope.clone()
        };
        let access = Access::OAuth(Granted {
            permissions,
            for_hosts,
        });
        rule.check_access(&access)?;
        let id = claims.sid.clone();
        Ok(Caller {
            account,
            access,
            requester,
            rule,
            session: Some(CallerSession { id, state }),
        })
    }

    /// Checks all about an access token that its signature cannot show, except its scope.
    async fn live_session(
        &self,
        claims: &SessionClaims,
        kind: SessionKind,
        rule: AccessRule,
        scope: Option<Scope>,
    ) -> Result<(SessionState, Account)> {
        let Context { config, hot, .. } = self.context.as_ref();
        let now = self.context.now();
        claims.check_expiry(now)?;
        let found = hot.session(&claims.sid).await?;
        if let Some((state, account)) = found
            && state.kind == kind
            && !state.has_expired(now)
            && claims.is_access_token_of(&account, config)
        {
            rule.check_status(&account, scope)?;
            return Ok((state, account));
        }

        // A takedown ends sessions, and the status is the more useful thing to be told.
        let account = self.context.find_account(&claims.sub).await?;
        let account = account.ok_or(Error::InvalidToken)?;
        if !claims.is_access_token_of(&account, config)
            && !first_host::may_predate(self.context, claims, &account).await?
        {
            return Err(Error::InvalidToken);
        }
        rule.check_status(&account, scope)?;
        Err(Error::RevokedToken)
    }

    /// The caller for whom a host has forwarded `method`, having applied its own scope rules.
    pub async fn forwarded(
        &self,
        token: &str,
        method: &str,
        rule: AccessRule,
        requester: RequestContext,
    ) -> Result<Caller> {
        let config = &self.context.config;
        let now = self.context.now();
        let token = ServiceToken::parse(config, token, method)?;
        let issuer: Did = token.issuer().parse().map_err(|_| Error::InvalidToken)?;
        let account = self
            .context
            .find_account(issuer)
            .await?
            .filter(|account| RepoLocation::of(account).is_public_host(config))
            .ok_or(Error::InvalidToken)?;
        // The key on record, whatever the DID document says now.
        token.verify(account.signing_key.parse().ok(), now)?;

        let scope = if account.status.is_restricted() {
            Scope::Takendown
        } else {
            Scope::Access
        };
        rule.check_status(&account, Some(scope))?;
        if !forwarding::is_harmless(method) {
            forwarding::check_not_paused(config, &account, now)?;
        }
        Ok(Caller {
            account,
            access: Access::Fixed(scope),
            requester,
            rule,
            session: None,
        })
    }

    pub async fn refresh_token(
        &self,
        token: &str,
        purpose: RefreshUse,
        requester: RequestContext,
    ) -> Result<RefreshCaller> {
        let now = self.context.now();
        let known = self.verified.take(Use::Refresh, token);
        let claims = match known.map_or_else(|| Tokens::of(self.context).verify_refresh(token), Ok)
        {
            Ok(claims) => claims,
            Err(_) => old_tokens::verify_refresh(self.context, token).await?,
        };
        if purpose == RefreshUse::Rotate {
            claims.check_expiry(now)?;
        }
        let found = self.context.hot.refresh_token(&claims.sid);
        let (token, account) = found.await?.ok_or(Error::RevokedToken)?;
        if !grace::is_on_file(&token, &claims.jti, now)? {
            let replay = self.context.transaction(&requester, move |tx| {
                revocation::record_replay(tx, token.account_id, &token.session_id)
            });
            replay.await?;
            return Err(Error::RevokedToken);
        }
        if !claims.is_token_of(&account, &self.context.config)
            && !first_host::may_predate(self.context, &claims, &account).await?
        {
            return Err(Error::InvalidToken);
        }
        let rule = AccessRule {
            admits_deactivated: true,
            admits_unconfirmed: true,
            admits_takendown: purpose == RefreshUse::Logout,
            ..AccessRule::needing(Scope::AppPass)
        };
        rule.check_status(&account, Some(token.scope))?;
        Ok(RefreshCaller {
            account,
            requester,
            token,
            jti: claims.jti,
        })
    }

    /// The caller behind the account pages' cookie, if its session lives.
    pub async fn cookie(
        &self,
        token: &str,
        requester: RequestContext,
    ) -> Result<Option<BrowserCaller>> {
        browser::resume(self.context, token, requester).await
    }

    pub async fn admin(
        &self,
        password: &str,
        accepted: AdminPasswords,
        requester: RequestContext,
    ) -> Result<AdminCaller> {
        AdminCaller::verify(self.context, password, accepted, requester).await
    }

    /// The moderation service, by its service token for `method`.
    pub async fn moderator(
        &self,
        token: &str,
        method: &str,
        requester: RequestContext,
    ) -> Result<AdminCaller> {
        let token = ServiceToken::parse(&self.context.config, token, method)?;
        AdminCaller::verify_moderator(self.context, self.resolver, token, requester).await
    }
}
