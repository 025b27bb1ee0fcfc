//! What is printed of an account.

use pds_accounts::Account;
use serde_json::{Value, json};

pub fn describe(account: &Account) -> Value {
    json!({
        "did": account.did,
        "handle": account.handle,
        "email": account.email,
        "emailConfirmed": account.email_confirmed(),
        "status": account.status,
        "host": account.host_url,
        "createdAt": account.created_at,
        "deleteAfter": account.delete_after,
        "suspendedUntil": account.suspended_until,
        "takedownRef": account.takedown_ref,
    })
}
