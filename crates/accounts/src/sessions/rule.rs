//! Who may call a method.

use pds_types::{AccountPart, AccountStatus, Permission, Permissions, Scope};

use super::access::Access;
use crate::{Account, Error, Result};

#[derive(Debug, Clone, Copy)]
pub struct AccessRule {
    /// The narrowest scope that will do.
    pub needs: Scope,
    pub admits_deactivated: bool,
    /// Whether an account that is held until its address is confirmed may call it.
    pub admits_unconfirmed: bool,
    /// Whether a session of scope [`Scope::Takendown`] will do.
    pub admits_takendown: bool,
    /// Whether a host may forward the call with a service token. Set it only for methods that the
    /// PDS itself refuses to issue such tokens for, or any app password could get one.
    pub admits_forwarded: bool,
    pub oauth: OAuthAccess,
}

impl AccessRule {
    pub const fn needing(needs: Scope) -> Self {
        Self {
            needs,
            admits_deactivated: false,
            admits_unconfirmed: false,
            admits_takendown: false,
            admits_forwarded: false,
            oauth: OAuthAccess::Never,
        }
    }

    /// `scope` is `None` for a credential that has no fixed one.
    pub(crate) fn check_status(self, account: &Account, scope: Option<Scope>) -> Result<()> {
        let status = account.status;
        let admitted = match status {
            // One that is moving in is deactivated as well, and must be able to confirm.
            AccountStatus::Active | AccountStatus::Deactivated if account.awaits_confirmation() => {
                return self
                    .admits_unconfirmed
                    .then_some(())
                    .ok_or(Error::Unconfirmed);
            }
            AccountStatus::Active => true,
            AccountStatus::Deactivated => self.admits_deactivated,
            AccountStatus::Takendown | AccountStatus::Suspended => {
                self.admits_takendown && scope == Some(Scope::Takendown)
            }
            AccountStatus::Deleted => false,
        };
        if !admitted {
            return Err(Error::Inactive(status));
        }
        Ok(())
    }

    pub(super) fn check_access(self, access: &Access) -> Result<()> {
        match access {
            Access::Fixed(scope) => self.check_scope(*scope),
            Access::ScopedAppPassword(granted) => {
                self.check_permissions(&granted.permissions, Error::OutsideScope)
            }
            Access::OAuth(granted) => self.check_permissions(&granted.permissions, Error::BadScope),
        }
    }

    fn check_scope(self, scope: Scope) -> Result<()> {
        let is_moving_away = self.admits_takendown && scope == Scope::Takendown;
        if !scope.covers(self.needs) && !is_moving_away {
            return Err(Error::BadScope);
        }
        Ok(())
    }

    /// `never` is for a call that no permission would allow, so that none can be named.
    fn check_permissions(self, granted: &Permissions, never: Error) -> Result<()> {
        let needed = match self.oauth {
            OAuthAccess::Never => return Err(never),
            OAuthAccess::Always => return Ok(()),
            OAuthAccess::WithHandle if granted.has(&Permission::Identity) => return Ok(()),
            OAuthAccess::WithHandle => Permission::Handle,
            OAuthAccess::WithIdentity => Permission::Identity,
            OAuthAccess::Managing(part) => Permission::Account { part, manage: true },
        };
        if !granted.has(&needed) {
            return Err(Error::ScopeMissing(needed.into()));
        }
        Ok(())
    }
}

/// Which permission lets an OAuth client, or a scoped app password, call a method.
#[derive(Debug, Clone, Copy)]
pub enum OAuthAccess {
    Never,
    Always,
    WithHandle,
    WithIdentity,
    Managing(AccountPart),
}
