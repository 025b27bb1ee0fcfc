//! What is printed of an account.

use anyhow::Result;
use pds_accounts::account::admin::access::SecondFactor;
use pds_accounts::{Account, Accounts};
use serde_json::{Value, json};

use crate::cli::terminal::{Terminal, print};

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

/// With every way into it.
pub async fn show(account: &Account, accounts: &Accounts, terminal: Terminal) -> Result<()> {
    let ways = accounts.access().ways_in(account).await?;
    let factors = [
        ways.has_authenticator
            .then_some(SecondFactor::Authenticator),
        account.email_factor.then_some(SecondFactor::Email),
    ];
    let mut result = describe(account);
    result["secondFactors"] = json!(Vec::from_iter(factors.into_iter().flatten()));
    result["passwordOff"] = json!(account.passwordless);
    result["recoveryCodes"] = json!(ways.recovery_codes);
    result["recoveryLinkUntil"] = json!(ways.recovery_link_until);
    result["groups"] = json!(ways.groups);
    result["mustSetUpBy"] = json!(ways.unmet.map(|demand| demand.due_at));
    result["operator"] = json!(ways.is_operator);
    result["lastUsedAt"] = json!(ways.last_used_at);
    if accounts.status().awaits_host(account).await? {
        result["awaitsHost"] = true.into();
    }

    let passkeys = ways.passkeys.iter().map(|it| {
        json!({ "id": it.id, "name": it.name, "createdAt": it.created_at, "lastUsedAt": it.last_used_at })
    });
    let app_passwords = ways.app_passwords.iter().map(|it| {
        json!({
            "name": it.name,
            "privileged": it.privileged,
            "scope": it.scope,
            "createdAt": it.created_at,
            "lastUsedAt": it.last_used_at,
            "expiresAt": it.expires_at,
        })
    });
    let lists: [(_, &[&str], Vec<_>); 3] = [
        (
            "passkeys",
            &["id", "name", "lastUsedAt"],
            passkeys.collect(),
        ),
        (
            "appPasswords",
            &["name", "lastUsedAt", "expiresAt", "scope"],
            app_passwords.collect(),
        ),
        (
            "sessions",
            &["id", "kind", "holder", "lastUsedAt", "address"],
            sessions(account, accounts).await?,
        ),
    ];
    if terminal.json {
        for (name, _, rows) in lists {
            result[name] = rows.into();
        }
        return terminal.fields(result);
    }
    terminal.fields(result)?;
    for (name, columns, rows) in lists.into_iter().filter(|list| !list.2.is_empty()) {
        print(format!("\n{name}"))?;
        terminal.table(columns, rows)?;
    }
    Ok(())
}

async fn sessions(account: &Account, accounts: &Accounts) -> Result<Vec<Value>> {
    let mut rows = Vec::new();
    let mut cursor = None::<String>;
    loop {
        let (page, next) = accounts
            .access()
            .sessions(account, cursor.as_deref(), 500)
            .await?;
        rows.extend(page.into_iter().map(|entry| {
            json!({
                "id": entry.session.id,
                "kind": entry.session.kind,
                "holder": entry.app_password.or(entry.client_id).or(entry.app_name),
                "createdAt": entry.session.created_at,
                "lastUsedAt": entry.refreshed_at.unwrap_or(entry.session.created_at),
                "address": entry.origin.address,
                "userAgent": entry.origin.user_agent,
            })
        }));
        cursor = next;
        if cursor.is_none() {
            return Ok(rows);
        }
    }
}
