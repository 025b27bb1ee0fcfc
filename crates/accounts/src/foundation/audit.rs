//! The record of who changed what, from where.

use pds_store::accounts::AccountId;
use pds_store::audit_log;
pub use pds_store::audit_log::{AuditEntry, AuditRow};
use pds_types::text;

use crate::foundation::transaction::Transaction;
use crate::{Account, Actor, Caller, Result};

/// How many rows of each kind of failure an account keeps, so that a flood of them cannot fill the disk.
const FAILURES_KEPT: i64 = 100;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Action {
    AccountCreated,
    Login,
    LoginFailed,
    Logout,
    RefreshReplayed,
    PasswordResetRequested,
    PasswordChanged,
    EmailConfirmed,
    EmailChanged,
    ChangeUndone,
    AppPasswordCreated,
    AppPasswordRevoked,
    StatusChanged,
    DeletionScheduled,
    DeletionCancelled,
    HandleChanged,
    HandleReleased,
    IdentitySigned,
    IdentityChanged,
    SessionsRevoked,
    CredentialsRevoked,
    MailSent,
    InvitesCreated,
    InvitesDisabled,
    InviteEarningChanged,
    SecondFactorOn,
    SecondFactorOff,
    RecoveryCodeUsed,
    DatabaseChanged,
    DatabaseSession,
    ApiTokenCreated,
    ApiTokenRevoked,
    HostChanged,
    AppAuthorized,
    AppRevoked,
}

impl Action {
    fn name(self) -> &'static str {
        match self {
            Self::AccountCreated => "account-created",
            Self::Login => "login",
            Self::LoginFailed => "login-failed",
            Self::Logout => "logout",
            Self::RefreshReplayed => "refresh-replayed",
            Self::PasswordResetRequested => "password-reset-requested",
            Self::PasswordChanged => "password-changed",
            Self::EmailConfirmed => "email-confirmed",
            Self::EmailChanged => "email-changed",
            Self::ChangeUndone => "change-undone",
            Self::AppPasswordCreated => "app-password-created",
            Self::AppPasswordRevoked => "app-password-revoked",
            Self::StatusChanged => "status-changed",
            Self::DeletionScheduled => "deletion-scheduled",
            Self::DeletionCancelled => "deletion-cancelled",
            Self::HandleChanged => "handle-changed",
            Self::HandleReleased => "handle-released",
            Self::IdentitySigned => "identity-signed",
            Self::IdentityChanged => "identity-changed",
            Self::SessionsRevoked => "sessions-revoked",
            Self::CredentialsRevoked => "credentials-revoked",
            Self::MailSent => "mail-sent",
            Self::AppAuthorized => "app-authorized",
            Self::AppRevoked => "app-revoked",
            Self::HostChanged => "host-changed",
            Self::DatabaseChanged => "database-changed",
            Self::DatabaseSession => "database-session",
            Self::ApiTokenCreated => "api-token-created",
            Self::ApiTokenRevoked => "api-token-revoked",
            Self::SecondFactorOn => "second-factor-on",
            Self::SecondFactorOff => "second-factor-off",
            Self::RecoveryCodeUsed => "recovery-code-used",
            Self::InvitesCreated => "invites-created",
            Self::InvitesDisabled => "invites-disabled",
            Self::InviteEarningChanged => "invite-earning-changed",
        }
    }

    /// Whether someone without a live credential can cause it at will.
    fn can_flood(self) -> bool {
        matches!(
            self,
            Self::LoginFailed | Self::RefreshReplayed | Self::PasswordResetRequested
        )
    }
}

impl Transaction<'_, '_> {
    /// `detail` may be empty, and is never a secret.
    pub fn audit(
        &mut self,
        account: impl Into<Option<AccountId>>,
        action: Action,
        detail: &str,
    ) -> Result<()> {
        let account = account.into();
        let row = self.audit_row(account, action, detail);
        audit_log::insert(self.db, &[row])?;
        if let Some(account) = account.filter(|_| action.can_flood()) {
            audit_log::trim(self.db, account, action.name(), FAILURES_KEPT)?;
        }
        Ok(())
    }

    pub fn audit_row(
        &self,
        account_id: Option<AccountId>,
        action: Action,
        detail: &str,
    ) -> AuditRow {
        AuditRow {
            account_id,
            action: action.name().to_owned(),
            actor: self.origin.actor.as_str().to_owned(),
            detail: (!detail.is_empty()).then(|| text::printable(detail, 600)),
            address: self.origin.shown_address(),
            user_agent: self.origin.shown_user_agent(),
            created_at: self.now,
        }
    }
}

use_cases!(Audit, audit);

impl Audit<'_> {
    /// A page of the caller's own rows, and where the next begins. Where an admin acted from is not theirs to see.
    pub async fn own_page(
        self,
        caller: &Caller,
        before: Option<i64>,
        limit: i64,
    ) -> Result<(Vec<AuditEntry>, Option<i64>)> {
        let mut page = self.page(Some(&caller.account), before, limit).await?;
        for AuditEntry { row, .. } in page
            .iter_mut()
            .filter(|entry| entry.row.actor != Actor::User.as_str())
        {
            (row.address, row.user_agent) = (None, None);
        }
        let next = page.get(limit as usize - 1).map(|last| last.id);
        Ok((page, next))
    }

    /// Newest first, of one account or of all. `before` is the id of the last entry already seen.
    pub async fn page(
        self,
        account: Option<&Account>,
        before: Option<i64>,
        limit: i64,
    ) -> Result<Vec<AuditEntry>> {
        let account = account.map(|account| account.id);
        Ok(self
            .store
            .read_many(move |db| audit_log::page(db, account, before, limit))
            .await?)
    }
}
