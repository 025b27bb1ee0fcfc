//! Turns a credential into a caller, or says what is wrong with it.

use std::time::Duration;

use pds_crypto::secrets_match;
use pds_store::Tx;
use pds_store::refresh_tokens::{self, RefreshRecord};
use pds_store::sessions::{self, SessionKind, SessionState};
use pds_types::{
    AccountPart, AccountStatus, Did, MINUTE, Permission, Permissions, Scope, Timestamp,
};
use secrecy::ExposeSecret;

use crate::account::admin::{AdminCaller, AdminScope};
use crate::foundation::limits::{ADMIN_FAILURES, Budget, LimitKey};
use crate::hosts::location::RepoLocation;
use crate::sessions::dpop::DpopProof;
use crate::sessions::tokens::Claims;
use crate::sign_in::browser;
use crate::{Account, Error, Origin, Result};

/// How long after giving the main password a session counts as fresh.
const FRESH_FOR: Duration = MINUTE.saturating_mul(15);

/// The forwarded methods that change nothing in the account, and so are answered while forwarding is paused.
const HARMLESS_WHEN_FORWARDED: [&str; 3] = [
    "com.atproto.server.getSession",
    "com.atproto.server.listAppPasswords",
    "com.atproto.admin.sendEmail",
];

/// Who may call a method.
#[derive(Debug, Clone, Copy)]
pub struct AccessRule {
    /// The narrowest scope that will do.
    pub needs: Scope,
    pub admits_deactivated: bool,
    /// Whether a session of scope [`Scope::Takendown`] will do.
    pub admits_takendown: bool,
    /// Whether a host may forward the call with a service token. Set it only for methods that the PDS
    /// itself refuses to issue such tokens for, or any app password could get one.
    pub admits_forwarded: bool,
    pub oauth: OAuthAccess,
}

/// Which permission lets an OAuth client call a method.
#[derive(Debug, Clone, Copy)]
pub enum OAuthAccess {
    Never,
    Always,
    WithHandle,
    WithIdentity,
    Managing(AccountPart),
}

impl OAuthAccess {
    fn is_met_by(self, permissions: &Permissions) -> bool {
        match self {
            Self::Never => false,
            Self::Always => true,
            Self::WithHandle => {
                permissions.has(&Permission::Handle) || permissions.has(&Permission::Identity)
            }
            Self::WithIdentity => permissions.has(&Permission::Identity),
            Self::Managing(part) => permissions.has(&Permission::Account { part, manage: true }),
        }
    }
}

impl AccessRule {
    pub const fn needing(needs: Scope) -> Self {
        Self {
            needs,
            admits_deactivated: false,
            admits_takendown: false,
            admits_forwarded: false,
            oauth: OAuthAccess::Never,
        }
    }

    pub(crate) fn check_status(self, status: AccountStatus, scope: Scope) -> Result<()> {
        let admitted = match status {
            AccountStatus::Active => true,
            AccountStatus::Deactivated => self.admits_deactivated,
            AccountStatus::Takendown | AccountStatus::Suspended => {
                self.admits_takendown && scope == Scope::Takendown
            }
            AccountStatus::Deleted => false,
        };
        if admitted {
            Ok(())
        } else {
            Err(Error::Inactive(status))
        }
    }

    fn check_scope(self, scope: Scope) -> Result<()> {
        let enough =
            scope.covers(self.needs) || (self.admits_takendown && scope == Scope::Takendown);
        if enough { Ok(()) } else { Err(Error::BadScope) }
    }
}

/// A signed-in account. Only this module makes one.
#[derive(Debug, Clone)]
pub struct Caller {
    pub account: Account,
    pub scope: Scope,
    pub origin: Origin,
    pub(crate) rule: AccessRule,
    session: Option<(String, SessionState)>,
    /// What an OAuth client has been granted. `None` for the owner's own sessions.
    pub(crate) permissions: Option<Permissions>,
}

impl Caller {
    pub fn did(&self) -> &Did {
        &self.account.did
    }

    pub fn session_id(&self) -> Option<&str> {
        self.session.as_ref().map(|(id, _)| id.as_str())
    }

    /// False for app passwords and OAuth clients, and for forwarded calls, which could be from either.
    pub(crate) fn has_main_password_session(&self) -> bool {
        self.session.is_some() && self.scope == Scope::Access
    }

    pub(crate) fn budget(&self) -> Budget {
        let gave_main_password =
            self.session.is_some() && matches!(self.scope, Scope::Access | Scope::Takendown);
        if gave_main_password {
            Budget::MainPassword
        } else {
            Budget::OtherCredentials
        }
    }

    pub fn limit_key(&self) -> LimitKey {
        let account = self.account.id;
        let Some((session_id, terms)) = &self.session else {
            return LimitKey::Forwarded(account);
        };
        match (terms.kind, terms.app_password_id) {
            (SessionKind::Bearer, Some(id)) => LimitKey::AppPassword { account, id },
            (SessionKind::Bearer, None) => LimitKey::MainPassword {
                account,
                version: self.account.password_version,
            },
            (SessionKind::Browser | SessionKind::OAuth, _) => LimitKey::of_session(session_id),
        }
    }

    pub fn may_see_email(&self) -> bool {
        self.permissions
            .as_ref()
            .is_none_or(Permissions::reads_email)
    }

    pub fn gave_password_since(&self, time: Timestamp) -> bool {
        self.session
            .as_ref()
            .is_some_and(|(_, terms)| terms.authenticated_at >= time)
    }

    /// The same caller, if they also meet a stricter rule.
    pub fn under(self, rule: AccessRule) -> Result<Self> {
        rule.check_status(self.account.status, self.scope)?;
        rule.check_scope(self.scope)?;
        Ok(Self { rule, ..self })
    }

    /// The same caller, in the session that has just replaced theirs.
    pub(crate) fn in_new_session(self, id: String, now: Timestamp) -> Self {
        let session = self.session.map(|(_, terms)| {
            (
                id,
                SessionState {
                    authenticated_at: now,
                    ..terms
                },
            )
        });
        Self { session, ..self }
    }

    /// For the use cases in which the scope that is needed depends on the input.
    pub(crate) fn require(&self, needed: Scope) -> Result<()> {
        if self.scope.covers(needed) {
            Ok(())
        } else {
            Err(Error::BadScope)
        }
    }

    /// Fails unless the main password was given in the last 15 minutes.
    pub fn require_recent_login(&self, now: Timestamp) -> Result<()> {
        self.require(Scope::Access)?;
        let fresh = self
            .session
            .as_ref()
            .is_some_and(|(_, terms)| now.since(terms.authenticated_at) < FRESH_FOR);
        if fresh {
            Ok(())
        } else {
            Err(Error::ReauthenticationRequired)
        }
    }
}

/// What a refresh token is being used for.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum RefreshUse {
    Rotate,
    /// Works past the token's `exp`, and for a taken-down account's session.
    Logout,
}

/// The holder of a refresh token that is on file.
pub struct RefreshCaller {
    pub account: Account,
    pub(crate) origin: Origin,
    pub(crate) token: RefreshRecord,
}

impl RefreshCaller {
    pub fn limit_key(&self) -> LimitKey {
        LimitKey::of_session(&self.token.session_id)
    }
}

use_cases!(Authenticate, authenticate);

impl Authenticate<'_> {
    pub async fn access_token(
        self,
        token: &str,
        rule: AccessRule,
        origin: Origin,
    ) -> Result<Caller> {
        let (claims, scope) = self.verify_access_token(token)?;
        let (terms, account) = self
            .live_session(&claims, SessionKind::Bearer, rule, scope)
            .await?;
        rule.check_scope(scope)?;
        // A token is never wider than its session.
        if !terms.scope.covers(scope) {
            return Err(Error::BadScope);
        }
        Ok(Caller {
            account,
            scope,
            origin,
            rule,
            session: Some((claims.sid, terms)),
            permissions: None,
        })
    }

    pub async fn oauth_token(
        self,
        token: &str,
        proof: Option<DpopProof>,
        rule: AccessRule,
        origin: Origin,
    ) -> Result<Caller> {
        let claims = self.verify_oauth_token(token)?;
        let proved_key = self
            .dpop()
            .verify(
                &proof.ok_or(Error::InvalidDpopProof("is missing"))?,
                Some(token),
            )
            .await?;
        if claims
            .cnf
            .as_ref()
            .is_none_or(|bound| bound.jkt != proved_key)
        {
            return Err(Error::InvalidToken);
        }
        let (terms, account) = self
            .live_session(&claims, SessionKind::OAuth, rule, Scope::AppPass)
            .await?;
        let permissions = Some(Permissions::known_in(&claims.scope))
            .filter(|granted| rule.oauth.is_met_by(granted));
        let permissions = Some(permissions.ok_or(Error::BadScope)?);
        Ok(Caller {
            account,
            scope: terms.scope,
            origin,
            rule,
            session: Some((claims.sid, terms)),
            permissions,
        })
    }

    /// Checks all about an access token that its signature cannot show, except its scope.
    async fn live_session(
        self,
        claims: &Claims,
        kind: SessionKind,
        rule: AccessRule,
        scope: Scope,
    ) -> Result<(SessionState, Account)> {
        let (id, now) = (claims.sid.clone(), self.now());
        claims.check_expiry(now)?;
        let found = self
            .store
            .read(move |db| sessions::with_account(db, &id))
            .await?;
        let is_live = |terms: &SessionState| terms.kind == kind && !terms.has_expired(now);
        let Some((terms, account)) =
            found.filter(|(terms, account)| is_live(terms) && claims.fits_access(&self, account))
        else {
            // A takedown ends sessions, and the status is the more useful thing to be told.
            let account = self
                .find(claims.sub.clone())
                .await?
                .filter(|account| claims.fits_access(&self, account));
            rule.check_status(account.ok_or(Error::InvalidToken)?.status, scope)?;
            return Err(Error::RevokedToken);
        };
        rule.check_status(account.status, scope)?;
        Ok((terms, account))
    }

    /// Whether this is an access token, perhaps expired, of an account on a host.
    pub fn is_for_a_host(self, token: &str) -> bool {
        self.verify_access_token(token)
            .is_ok_and(|(claims, _)| claims.by_entryway_key)
    }

    /// The caller for whom a host has forwarded `method`. `None` if `token` is no service token for it.
    ///
    /// The host has applied its own scope rules. The key is the one on record, whatever the DID document says now.
    pub async fn forwarded(
        self,
        token: &str,
        method: &str,
        rule: AccessRule,
        origin: &Origin,
    ) -> Result<Option<Caller>> {
        let Some(token) = self.service_auth().parse(token, method) else {
            return Ok(None);
        };
        let account = self
            .find(token.claims.iss.clone())
            .await?
            .filter(|account| RepoLocation::of(account).is_host());
        let account = account.ok_or(Error::InvalidToken)?;
        token.verify(account.signing_key.parse().ok(), self.now())?;
        let scope = if account.status.is_restricted() {
            Scope::Takendown
        } else {
            Scope::Access
        };
        rule.check_status(account.status, scope)?;
        if !HARMLESS_WHEN_FORWARDED.contains(&method) {
            self.check_forwarding_resumed(&account)?;
        }
        Ok(Some(Caller {
            account,
            scope,
            origin: origin.clone(),
            rule,
            session: None,
            permissions: None,
        }))
    }

    pub async fn refresh_token(
        self,
        token: &str,
        purpose: RefreshUse,
        origin: Origin,
    ) -> Result<RefreshCaller> {
        let now = self.now();
        let claims = self.verify_refresh_token(token)?;
        if purpose == RefreshUse::Rotate {
            claims.check_expiry(now)?;
        }
        let (id, jti) = (claims.sid.clone(), claims.jti.clone());
        let Some((token, account)) = self
            .store
            .read(move |db| refresh_tokens::with_account(db, &id, &jti, now))
            .await?
        else {
            self.sessions().note_replay(&origin, claims.sid).await?;
            return Err(Error::RevokedToken);
        };
        if !claims.fits(&account) {
            return Err(Error::InvalidToken);
        }
        let admits_takendown = purpose == RefreshUse::Logout;
        AccessRule {
            admits_deactivated: true,
            admits_takendown,
            ..AccessRule::needing(Scope::AppPass)
        }
        .check_status(account.status, token.scope)?;
        Ok(RefreshCaller {
            account,
            origin,
            token,
        })
    }

    /// The caller behind the account pages' cookie, if its session lives, and whether that was just renewed.
    pub async fn browser(self, token: &str, origin: Origin) -> Result<Option<(Caller, bool)>> {
        let (id, now) = (browser::session_id(token), self.now());
        let key = id.clone();
        let found = self
            .store
            .read(move |db| sessions::with_account(db, &key))
            .await?;
        let Some((terms, account)) = found.filter(|(terms, _)| terms.kind == SessionKind::Browser)
        else {
            return Ok(None);
        };
        let (expired, ageing) = (
            terms.has_expired(now),
            terms
                .expires_at
                .is_some_and(|end| end.since(now) < browser::RENEW_BELOW),
        );
        if ageing {
            let (owner, id) = (account.id, id.clone());
            let settle = move |tx: &mut Tx| match expired {
                true => sessions::delete(tx, owner, &id).map(drop),
                false => sessions::set_expiry(tx, &id, now + browser::SESSION_LIFE),
            };
            self.store.write(settle).await?;
        }
        let rule = AccessRule {
            admits_deactivated: true,
            ..AccessRule::needing(Scope::Access)
        };
        Ok((!expired).then_some((
            Caller {
                account,
                scope: terms.scope,
                origin,
                rule,
                session: Some((id, terms)),
                permissions: None,
            },
            ageing,
        )))
    }

    /// Checks the admin password. An address that has guessed too often is refused even with the right one.
    /// With `or_host`, that of a host will do too, for its own accounts.
    pub async fn admin(self, password: &str, or_host: bool, origin: Origin) -> Result<AdminCaller> {
        let reach = match secrets_match(password, self.keys.admin_password.expose_secret()) {
            true => Some(AdminScope::Everyone),
            false if or_host => {
                Some(crate::hosts::secrets::hosts_with_admin_password(&self, password).await?)
                    .filter(|hosts| !hosts.is_empty())
                    .map(AdminScope::Hosts)
            }
            false => None,
        };
        let matches = reach.is_some();
        if origin.limited {
            let failure = ADMIN_FAILURES.per(origin.network());
            self.transaction(&origin, move |tx| {
                tx.charge(&failure)?;
                if matches { tx.refund(&failure) } else { Ok(()) }
            })
            .await?;
        }
        Ok(AdminCaller::new(
            origin,
            reach.ok_or(Error::BadCredentials)?,
        ))
    }
}
