//! The record of who changed what, from where.

use pds_store as store;
use pds_store::accounts::AccountId;
pub use pds_store::audit_log::{AuditEntry, AuditRow};
use pds_types::text;

use super::audit_subject::Subject;
use super::transaction::Transaction;
use crate::{Account, Result};

/// How many rows of each kind of failure an account keeps, so that a flood of them cannot fill the
/// disk.
const FAILURES_KEPT: i64 = 100;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Action {
    AccountCreated,
    Login,
    LoginFailed,
    LoginNoticesOn,
    LoginNoticesOff,
    Logout,
    RefreshReplayed,
    PasswordResetRequested,
    PasswordChanged,
    PasswordOff,
    EmailConfirmed,
    EmailChanged,
    ChangeUndone,
    AppPasswordCreated,
    AppPasswordRevoked,
    PasskeyAdded,
    PasskeyRemoved,
    StatusChanged,
    ContentTakenDown,
    ContentRestored,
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
    RecoveryCodesRenewed,
    RecoveryLinkMade,
    RecoveryLinkRevoked,
    DatabaseChanged,
    DatabaseSession,
    ApiTokenCreated,
    ApiTokenRevoked,
    HostChanged,
    OperatorAdded,
    OperatorRemoved,
    AppAuthorized,
    AppRevoked,
    ClientChanged,
    OpenIdKeysReplaced,
    GroupJoined,
    GroupLeft,
    GroupChanged,
    RequirementMissed,
    BulkTakedown,
    BulkRestore,
    BulkDeletion,
}

impl Action {
    fn name(self) -> &'static str {
        match self {
            Self::AccountCreated => "account-created",
            Self::Login => "login",
            Self::LoginFailed => "login-failed",
            Self::LoginNoticesOn => "login-notices-on",
            Self::LoginNoticesOff => "login-notices-off",
            Self::Logout => "logout",
            Self::RefreshReplayed => "refresh-replayed",
            Self::PasswordResetRequested => "password-reset-requested",
            Self::PasswordChanged => "password-changed",
            Self::PasswordOff => "password-off",
            Self::EmailConfirmed => "email-confirmed",
            Self::EmailChanged => "email-changed",
            Self::ChangeUndone => "change-undone",
            Self::AppPasswordCreated => "app-password-created",
            Self::AppPasswordRevoked => "app-password-revoked",
            Self::PasskeyAdded => "passkey-added",
            Self::PasskeyRemoved => "passkey-removed",
            Self::StatusChanged => "status-changed",
            Self::ContentTakenDown => "content-taken-down",
            Self::ContentRestored => "content-restored",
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
            Self::ClientChanged => "client-changed",
            Self::OpenIdKeysReplaced => "openid-keys-replaced",
            Self::GroupJoined => "group-joined",
            Self::GroupLeft => "group-left",
            Self::GroupChanged => "group-changed",
            Self::RequirementMissed => "group-requirement-missed",
            Self::BulkTakedown => "bulk-takedown",
            Self::BulkRestore => "bulk-restore",
            Self::BulkDeletion => "bulk-deletion",
            Self::HostChanged => "host-changed",
            Self::OperatorAdded => "operator-added",
            Self::OperatorRemoved => "operator-removed",
            Self::DatabaseChanged => "database-changed",
            Self::DatabaseSession => "database-session",
            Self::ApiTokenCreated => "api-token-created",
            Self::ApiTokenRevoked => "api-token-revoked",
            Self::SecondFactorOn => "second-factor-on",
            Self::SecondFactorOff => "second-factor-off",
            Self::RecoveryCodeUsed => "recovery-code-used",
            Self::RecoveryCodesRenewed => "recovery-codes-renewed",
            Self::RecoveryLinkMade => "recovery-link-made",
            Self::RecoveryLinkRevoked => "recovery-link-revoked",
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

/// `detail` may be empty, and is never a secret.
pub(crate) fn record(
    tx: &mut Transaction,
    account: impl Into<Option<AccountId>>,
    action: Action,
    detail: &str,
) -> Result<()> {
    record_about(tx, account, action, detail, None)
}

pub(crate) fn record_about(
    tx: &mut Transaction,
    account: impl Into<Option<AccountId>>,
    action: Action,
    detail: &str,
    subject: Option<Subject>,
) -> Result<()> {
    let account = account.into();
    let row = AuditRow {
        subject: subject.map(|subject| text::printable(&subject.to_string(), 600)),
        ..row(tx, account, action, detail)
    };
    store::audit_log::insert(tx.db, &[row])?;
    if let Some(account) = account.filter(|_| action.can_flood()) {
        store::audit_log::trim(tx.db, account, action.name(), FAILURES_KEPT)?;
    }
    Ok(())
}

/// Records the same thing of each account, in one statement.
pub(crate) fn record_for_each(
    tx: &mut Transaction,
    accounts: &[Account],
    action: Action,
    detail: &str,
) -> Result<()> {
    let rows: Vec<_> = accounts
        .iter()
        .map(|account| row(tx, Some(account.id), action, detail))
        .collect();
    Ok(store::audit_log::insert(tx.db, &rows)?)
}

fn row(tx: &Transaction, account_id: Option<AccountId>, action: Action, detail: &str) -> AuditRow {
    AuditRow {
        account_id,
        action: action.name().to_owned(),
        actor: tx.requester.actor.as_str().to_owned(),
        detail: (!detail.is_empty()).then(|| text::printable(detail, 600)),
        address: tx.requester.shown_address(),
        user_agent: tx.requester.shown_user_agent(),
        created_at: tx.now,
        operator_did: tx.requester.operator.clone(),
        subject: None,
    }
}
