//! How each relay in `PDS_CRAWLERS` sees us.

use anyhow::Result;
use pds_accounts::Accounts;
use pds_accounts::hosts::relays::{RelayView, Sighting};
use pds_types::{Findings, Verdict};

const MOST_NAMED: usize = 20;

pub async fn examine(accounts: &Accounts, findings: &mut Findings) -> Result<()> {
    let limit = accounts.config().relay_account_limit;
    for Sighting {
        relay,
        hostname,
        view,
    } in accounts.relays().survey().await?
    {
        let (verdict, detail) = match view {
            Err(error) => (
                Verdict::Warning,
                format!("could not be asked about {hostname}: {error}"),
            ),
            Ok(None) => (
                Verdict::Warning,
                format!(
                    "does not know {hostname}, so posts do not reach the network. The PDS tells it at its next write, if it has PDS_CRAWLERS too"
                ),
            ),
            Ok(Some(view)) => judge(&hostname, &view, limit),
        };
        findings.note("relay", verdict, format!("{relay} {detail}"));
    }
    Ok(())
}

fn judge(hostname: &str, view: &RelayView, limit: i64) -> (Verdict, String) {
    let status = view.status.as_deref().unwrap_or("active");
    let seen = format!("has {hostname} as {status}; accounts: {}", view.accounts);
    let remedy = "Take down any bots, or ask the relay's operator for a higher limit";
    if !view.throttled.is_empty() {
        let named = view.throttled.iter().take(MOST_NAMED);
        let mut names = Vec::from_iter(named.map(|it| it.shown_handle().to_string())).join(", ");
        if let more @ 1.. = view.throttled.len().saturating_sub(MOST_NAMED) {
            names += &format!(" and {more} more (`pds-auth host relays` lists all)");
        }
        return (
            Verdict::Failed,
            format!(
                "{seen}. It has throttled these, so nobody sees their posts: {names}. {remedy}"
            ),
        );
    }
    match status {
        "banned" | "throttled" => (
            Verdict::Failed,
            format!("{seen}. Ask the relay's operator why"),
        ),
        "offline" => (
            Verdict::Warning,
            format!("{seen}. It has given up reaching the event stream"),
        ),
        _ if view.is_near_limit => (
            Verdict::Warning,
            format!(
                "{seen}. That is near the limit of {limit} (PDS_RELAY_ACCOUNT_LIMIT), beyond which new accounts are throttled. {remedy}"
            ),
        ),
        _ => (Verdict::Ok, seen),
    }
}
