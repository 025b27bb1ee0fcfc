//! Who may call a method.

use pds_types::{AccountPart, AccountStatus, Permission, Permissions, Scope};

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

    pub(crate) fn check_status(self, account: &Account, scope: Scope) -> Result<()> {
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
                self.admits_takendown && scope == Scope::Takendown
            }
            AccountStatus::Deleted => false,
        };
        if !admitted {
            return Err(Error::Inactive(status));
        }
        Ok(())
    }

    pub(super) fn check_scope(self, scope: Scope) -> Result<()> {
        let is_moving_away = self.admits_takendown && scope == Scope::Takendown;
        if !scope.covers(self.needs) && !is_moving_away {
            return Err(too_narrow(scope));
        }
        Ok(())
    }

    pub(super) fn check_permissions(self, granted: &Permissions, scope: Scope) -> Result<()> {
        let needed = match self.oauth {
            OAuthAccess::Never => return Err(too_narrow(scope)),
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

/// For a call that no permission would allow, so that none can be named.
fn too_narrow(scope: Scope) -> Error {
    match scope {
        Scope::AppPassScoped => Error::OutsideScope,
        _ => Error::BadScope,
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
