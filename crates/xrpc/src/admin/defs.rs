//! Shapes that several `com.atproto.admin` methods share.

use pds_accounts::Account;
use serde_json::Value;

use crate::answer::without_nulls;
use crate::prelude::*;

pub const REPO_REF: &str = "com.atproto.admin.defs#repoRef";

pub fn only_accounts() -> ApiError {
    ApiError::invalid_request("The subject must be an account, given by its did: no records or blobs are kept here")
}

pub fn subject_status(account: &Account) -> Value {
    without_nulls(json!({
        "subject": { "$type": REPO_REF, "did": account.did },
        "takedown": { "applied": account.status.is_restricted(), "ref": account.takedown_ref, "until": account.suspended_until },
        "deactivated": { "applied": account.deactivated_at.is_some() },
    }))
}
