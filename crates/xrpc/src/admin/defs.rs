//! Shapes that several `com.atproto.admin` methods share.

use pds_accounts::Account;
use serde_json::Value;

use crate::prelude::*;

const REPO_REF: &str = "com.atproto.admin.defs#repoRef";

pub fn subject_status(account: &Account) -> Value {
    without_nulls(json!({
        "subject": { "$type": REPO_REF, "did": account.did },
        "takedown": {
            "applied": account.status.is_restricted(),
            "ref": account.takedown_ref,
            "until": account.suspended_until,
        },
        "deactivated": { "applied": account.deactivated_at.is_some() },
    }))
}

pub async fn account_view(accounts: &Accounts, account: &Account) -> ApiResult<Value> {
    Ok(without_nulls(json!({
        "did": account.did,
        "handle": account.shown_handle(),
        "email": account.email,
        "status": account.status,
        "indexedAt": account.created_at,
        "emailConfirmedAt": account.email_confirmed_at,
        "deactivatedAt": account.deactivated_at,
        "invitedBy": accounts.invites().used_by(account).await?,
        "invites": accounts.invites().held_by(account).await?,
        "invitesDisabled": account.invites_disabled,
        "inviteNote": account.invite_note,
    })))
}

#[derive(Deserialize)]
pub struct InviteSwitch {
    pub account: Did,
    pub note: Option<String>,
}
