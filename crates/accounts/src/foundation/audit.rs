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

macro_rules! actions {
    ($($action:ident = $name:literal,)+) => {
        #[derive(Debug, Clone, Copy, PartialEq, Eq)]
        pub(crate) enum Action {
            $($action),+
        }

        impl Action {
            fn name(self) -> &'static str {
                match self {
                    $(Self::$action => $name),+
                }
            }
        }

        /// As the log has them.
        pub const ACTIONS: &[&str] = &[$($name),+];
    };
}

actions! {
    AccountCreated = "account-created",
    Login = "login",
    LoginFailed = "login-failed",
    LoginNoticesOn = "login-notices-on",
    LoginNoticesOff = "login-notices-off",
    Logout = "logout",
    RefreshReplayed = "refresh-replayed",
    PasswordResetRequested = "password-reset-requested",
    PasswordChanged = "password-changed",
    PasswordOff = "password-off",
    EmailConfirmed = "email-confirmed",
    EmailChanged = "email-changed",
    ChangeUndone = "change-undone",
    AppPasswordCreated = "app-password-created",
    AppPasswordRevoked = "app-password-revoked",
    PasskeyAdded = "passkey-added",
    PasskeyRemoved = "passkey-removed",
    StatusChanged = "status-changed",
    ContentTakenDown = "content-taken-down",
    ContentRestored = "content-restored",
    DeletionScheduled = "deletion-scheduled",
    DeletionCancelled = "deletion-cancelled",
    HandleChanged = "handle-changed",
    HandleReleased = "handle-released",
    IdentitySigned = "identity-signed",
    IdentityChanged = "identity-changed",
    SessionsRevoked = "sessions-revoked",
    CredentialsRevoked = "credentials-revoked",
    MailSent = "mail-sent",
    InvitesCreated = "invites-created",
    InvitesDisabled = "invites-disabled",
    InviteEarningChanged = "invite-earning-changed",
    SecondFactorOn = "second-factor-on",
    SecondFactorOff = "second-factor-off",
    RecoveryCodeUsed = "recovery-code-used",
    RecoveryCodesRenewed = "recovery-codes-renewed",
    RecoveryLinkMade = "recovery-link-made",
    RecoveryLinkRevoked = "recovery-link-revoked",
    DatabaseChanged = "database-changed",
    DatabaseSession = "database-session",
    ApiTokenCreated = "api-token-created",
    ApiTokenRevoked = "api-token-revoked",
    HostChanged = "host-changed",
    OperatorAdded = "operator-added",
    OperatorRemoved = "operator-removed",
    AppAuthorized = "app-authorized",
    AppRevoked = "app-revoked",
    ClientChanged = "client-changed",
    OpenIdKeysReplaced = "openid-keys-replaced",
    GroupJoined = "group-joined",
    GroupLeft = "group-left",
    GroupChanged = "group-changed",
    RequirementMissed = "group-requirement-missed",
    BulkTakedown = "bulk-takedown",
    BulkRestore = "bulk-restore",
    BulkDeletion = "bulk-deletion",
}

/// Whether someone without a live credential can cause it at will.
fn can_flood(action: Action) -> bool {
    use Action::{LoginFailed, PasswordResetRequested, RefreshReplayed};
    matches!(
        action,
        LoginFailed | RefreshReplayed | PasswordResetRequested
    )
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
    if let Some(account) = account.filter(|_| can_flood(action)) {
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
