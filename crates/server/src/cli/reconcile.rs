//! `reconcile`: compare the accounts with their hosts and the directory.

use std::collections::HashSet;

use anyhow::{Context, Result, ensure};
use pds_accounts::hosts::registry::Host;
use pds_accounts::reconcile::{MendOutcome, Mode};
use pds_accounts::{Accounts, Error};
use pds_types::{AccountStatus, Did, Identifier};
use serde_json::json;

use super::terminal::{Terminal, progress_bar};
use super::{account, door};

#[derive(clap::Args)]
pub struct Arguments {
    /// Only this account
    account: Option<Identifier>,
    /// Report what would be mended, and change nothing
    #[arg(long)]
    dry_run: bool,
    /// Ask the directory only about accounts on which a host disagrees with us
    #[arg(long, conflicts_with = "account")]
    quick: bool,
}

pub async fn run(arguments: Arguments, accounts: &Accounts, terminal: Terminal) -> Result<()> {
    door::check_may_serve(accounts, false).await?;
    let hosts = accounts.hosts().list().await?;
    if !arguments.dry_run {
        for host in &hosts {
            accounts.reconcile().catch_up_with(host).await;
        }
    }
    let targets = match arguments.account {
        Some(name) => named(accounts, &hosts, name).await?,
        None => all(accounts, &hosts, arguments.quick).await?,
    };
    let mode = if arguments.dry_run {
        Mode::DryRun
    } else {
        Mode::Mend
    };
    let progress = progress_bar()?;
    progress.set_length(targets.len() as u64);
    let (mut findings, mut unchecked) = (Vec::new(), 0);
    for (did, host) in progress.wrap_iter(targets.into_iter()) {
        match accounts.reconcile().one(&did, host, mode).await {
            Ok(found) => findings.extend(found),
            Err(error @ Error::Store(_)) => return Err(error.into()),
            Err(error) => {
                progress.suspend(|| tracing::warn!("could not compare {did}: {error}"));
                unchecked += 1;
            }
        }
    }
    progress.finish_and_clear();

    let left = findings
        .iter()
        .filter(|finding| finding.outcome != MendOutcome::Mended)
        .count();
    if findings.is_empty() && unchecked == 0 {
        return terminal.report(json!([]), "All agree.");
    }
    let rows = findings.iter().map(|finding| json!(finding)).collect();
    terminal.table(&["handle", "outcome", "problem", "remedy", "did"], rows)?;
    ensure!(
        unchecked == 0,
        "accounts that could not be compared: {unchecked}; `pds-auth doctor` looks for the cause"
    );
    ensure!(left == 0, "disagreements that are left: {left}");
    Ok(())
}

/// A DID, and the host to ask if that may not be its own.
type Target<'a> = (Did, Option<&'a Host>);

async fn named<'a>(
    accounts: &Accounts,
    hosts: &'a [Host],
    name: Identifier,
) -> Result<Vec<Target<'a>>> {
    if let Identifier::Did(did) = &name
        && !hosts.is_empty()
        && accounts.find(did).await?.is_none()
    {
        return Ok(hosts.iter().map(|host| (did.clone(), Some(host))).collect());
    }
    Ok(vec![(account::find(accounts, name).await?.did, None)])
}

async fn all<'a>(
    accounts: &Accounts,
    hosts: &'a [Host],
    is_quick: bool,
) -> Result<Vec<Target<'a>>> {
    let mut targets = Vec::new();
    for host in hosts {
        let suspects = accounts.reconcile().suspects_at(host).await;
        let suspects = suspects
            .with_context(|| format!("could not list the accounts of {}", host.address()))?;
        targets.extend(suspects.into_iter().map(|did| (did, Some(host))));
    }
    if is_quick {
        return Ok(targets);
    }
    let suspects: HashSet<_> = targets.iter().map(|(did, _)| did.clone()).collect();
    let mut cursor = None;
    loop {
        let (page, next) = accounts.admin().search(None, cursor, 1000).await?;
        let rest = page.into_iter().filter(|account| {
            account.status != AccountStatus::Deleted && !suspects.contains(&account.did)
        });
        targets.extend(rest.map(|account| (account.did, None)));
        cursor = next;
        if cursor.is_none() {
            return Ok(targets);
        }
    }
}
