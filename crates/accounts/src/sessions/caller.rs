//! Who is asking.

use std::sync::Arc;
use std::time::Duration;

use pds_store as store;
use pds_store::sessions::{Lineage, SessionKind, SessionState};
use pds_types::{Did, MINUTE, Permission, Permissions, Scope, Timestamp, is_chat_method};

use super::access::Access;
use super::forwarding;
use super::rule::AccessRule;
use crate::foundation::context::Context;
use crate::foundation::limits::{Budget, Charge, Limit, LimitKey};
use crate::foundation::transaction::Transaction;
use crate::{Account, Error, RequestContext, Result};

/// How long a login with the main password or a passkey counts as recent.
const RECENT_FOR: Duration = MINUTE.saturating_mul(15);

/// A signed-in account. Only this folder can make one.
#[derive(Debug, Clone)]
pub struct Caller {
    pub account: Account,
    pub access: Access,
    pub requester: RequestContext,
    pub(super) rule: AccessRule,
    /// `None` for a call that a host has forwarded.
    pub(super) session: Option<CallerSession>,
}

#[derive(Debug, Clone)]
pub(super) struct CallerSession {
    pub id: String,
    pub state: SessionState,
}

impl Caller {
    pub fn did(&self) -> &Did {
        &self.account.did
    }

    pub fn session_id(&self) -> Option<&str> {
        self.session.as_ref().map(|session| session.id.as_str())
    }

    /// A transaction on the caller's account. It fails if their right to the account has ended
    /// since the guard looked.
    pub(crate) async fn transaction<T: Send + 'static>(
        &self,
        context: &Arc<Context>,
        steps: impl FnOnce(&mut Transaction, Account) -> Result<T> + Send + 'static,
    ) -> Result<T> {
        let caller = self.clone();
        context
            .transaction(&self.requester, move |tx| {
                let account = caller.lock_account(tx)?;
                steps(tx, account)
            })
            .await
    }

    fn lock_account(&self, tx: &mut Transaction) -> Result<Account> {
        let account = tx.lock_account(self.account.id)?;
        self.rule
            .check_status(&account, self.access.fixed_scope())?;
        match self.session_id() {
            Some(id) if store::sessions::get(tx.db, id)?.is_none() => {
                return Err(Error::RevokedToken);
            }
            Some(_) => {}
            None => forwarding::check_not_paused(tx.config, &account, tx.now)?,
        }
        Ok(account)
    }

    pub(crate) fn lineage(&self, tx: &mut Transaction) -> Result<Lineage> {
        match self.session_id() {
            Some(id) => Ok(store::sessions::lineage(tx.db, id)?),
            None => Ok(Lineage::default()),
        }
    }

    /// False for app passwords and OAuth clients, and for forwarded calls, which could be either.
    pub(crate) fn has_main_password_session(&self) -> bool {
        self.session.is_some() && matches!(self.access, Access::Fixed(Scope::Access))
    }

    pub(crate) fn budget(&self) -> Budget {
        match (&self.session, &self.access) {
            (Some(_), Access::Fixed(Scope::Access | Scope::Takendown)) => Budget::MainPassword,
            _ => Budget::OtherCredentials,
        }
    }

    /// One use of `limit`, from the caller's budget.
    pub(crate) fn use_of(&self, limit: Limit) -> Charge {
        limit.of(&self.account, self.budget())
    }

    pub fn limit_key(&self) -> LimitKey {
        let account = self.account.id;
        let Some(session) = &self.session else {
            return LimitKey::Forwarded(account);
        };
        match (session.state.kind, session.state.app_password_id) {
            (SessionKind::Bearer, Some(id)) => LimitKey::AppPassword { account, id },
            (SessionKind::Bearer, None) => LimitKey::MainPassword {
                account,
                version: self.account.password_version,
            },
            (
                SessionKind::Browser
                | SessionKind::OAuth
                | SessionKind::OpenId
                | SessionKind::Database
                | SessionKind::OldAccess,
                _,
            ) => LimitKey::of_session(&session.id),
        }
    }

    pub fn may_see_email(&self) -> bool {
        self.access
            .permissions()
            .is_none_or(Permissions::reads_email)
    }

    pub fn signed_in_since(&self, time: Timestamp) -> bool {
        self.authenticated_at().is_some_and(|at| at >= time)
    }

    /// The same caller, if they also meet a stricter rule.
    pub fn under(self, rule: AccessRule) -> Result<Self> {
        rule.check_status(&self.account, self.access.fixed_scope())?;
        rule.check_access(&self.access)?;
        Ok(Self { rule, ..self })
    }

    /// For the use cases in which the scope that is needed depends on the input.
    pub(crate) fn require(&self, needed: Scope) -> Result<()> {
        AccessRule::needing(needed).check_access(&self.access)
    }

    /// For a call of `method` at the service `audience`. No method means any.
    pub fn require_rpc(&self, audience: &str, method: Option<&str>) -> Result<()> {
        match self.access.permissions() {
            Some(granted) if granted.allows_rpc(audience, method) => Ok(()),
            Some(_) => Err(Error::ScopeMissing(Box::new(Permission::Rpc {
                methods: vec![method.unwrap_or("*").to_owned()],
                audience: audience.to_owned(),
            }))),
            None if method.is_some_and(is_chat_method) => self.require(Scope::AppPassPrivileged),
            None => Ok(()),
        }
    }

    /// Fails unless the main password or a passkey was used in the last 15 minutes.
    pub fn require_recent_login(&self, now: Timestamp) -> Result<()> {
        self.require(Scope::Access)?;
        match self.authenticated_at() {
            Some(at) if now.since(at) < RECENT_FOR => Ok(()),
            _ => Err(Error::ReauthenticationRequired),
        }
    }

    pub fn authenticated_at(&self) -> Option<Timestamp> {
        self.session
            .as_ref()
            .map(|session| session.state.authenticated_at)
    }

    /// Follows the caller into the session that has just replaced theirs.
    pub(crate) fn replace_session(&mut self, id: String, now: Timestamp) {
        if let Some(session) = &mut self.session {
            session.id = id;
            session.state.authenticated_at = now;
        }
    }
}
