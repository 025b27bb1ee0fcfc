//! The checks of each PDS behind us, and of the front door.

use std::net::{IpAddr, SocketAddr, TcpStream};
use std::time::Duration;

use anyhow::Result;
use pds_accounts::Accounts;
use pds_accounts::hosts::preload;
use pds_accounts::hosts::registry::Host;
use pds_accounts::hosts::versions::{self, NEWEST_TESTED, NEWEST_TESTED_IMAGE, OLDEST_TESTED};
use pds_accounts::reconcile::{MendOutcome, Mode};
use pds_identity::is_loopback;
use pds_types::{Findings, Verdict};
use tokio::task::spawn_blocking;
use url::Url;

use super::public_path;
use crate::settings::env_file;

pub const ALL_CLOSED: &str =
    "no host is open, so new accounts have nowhere to keep posts; `host add` opens one";
const MOST_ACCOUNTS_SHOWN: usize = 20;

/// The `NODE_OPTIONS` of the PDS behind us, which we know only if we share its settings.
#[derive(Clone, Copy)]
pub enum NodeOptions<'a> {
    Unknown,
    Known(Option<&'a str>),
}

pub async fn examine(
    accounts: &Accounts,
    options: NodeOptions<'_>,
    findings: &mut Findings,
) -> Result<()> {
    if accounts.hosts().are_all_closed().await? {
        findings.note("host", Verdict::Warning, ALL_CLOSED);
    }
    for host in accounts.hosts().list().await? {
        let name = host.address();
        match accounts.hosts().find_fault(&host).await {
            Ok(None) => {
                match accounts.hosts().refresh(&host).await {
                    Ok(host) => check_version(&host, findings),
                    Err(error) => findings.note(
                        "host",
                        Verdict::Failed,
                        format!("{name} fails its health check: {error}"),
                    ),
                }
                check_moves(accounts, &host, options, findings).await;
                if host.is_behind_us() {
                    check_name_rules(accounts, &host, findings).await;
                }
                if let Err(error) = check_accounts(accounts, &host, findings).await {
                    findings.note(
                        "accounts",
                        Verdict::Warning,
                        format!("could not compare them with {name}: {error}"),
                    );
                }
            }
            Ok(Some(fault)) => findings.note("host", Verdict::Failed, format!("{name}: {fault}")),
            Err(error) => findings.note("host", Verdict::Failed, format!("{name}: {error}")),
        }
        check_backlog(accounts, &host, findings).await?;
        if host.is_behind_us() {
            public_path::examine(accounts, findings).await;
            check_port_is_closed(&host, findings).await?;
        }
    }
    Ok(())
}

async fn check_backlog(accounts: &Accounts, host: &Host, findings: &mut Findings) -> Result<()> {
    let backlog = accounts.hosts().backlog(host).await?;
    let Some(task) = backlog.most_tried else {
        findings.note(
            "backlog",
            Verdict::Ok,
            format!("no change waits for {}", host.address()),
        );
        return Ok(());
    };
    let cause = task.last_error.as_deref().unwrap_or("see the server's log");
    let detail = format!(
        "changes that wait for {}: {}, of which {} are stuck. One is the {} of {} ({cause}). The \
         running server retries them, and `pds-auth reconcile` finds what is in their way",
        host.address(),
        backlog.waiting,
        backlog.stuck,
        task.kind,
        task.did,
    );
    findings.note(
        "backlog",
        if backlog.stuck > 0 {
            Verdict::Failed
        } else {
            Verdict::Warning
        },
        detail,
    );
    Ok(())
}

fn check_version(host: &Host, findings: &mut Findings) {
    let abilities = &host.abilities;
    let yes_or_no = |is_able| if is_able { "yes" } else { "no" };
    let detail = format!(
        "{} is in order; its version is {} (tested: {OLDEST_TESTED} to {NEWEST_TESTED}). Spaces: {}. \
         Service tokens: {}",
        host.address(),
        abilities.version.as_deref().unwrap_or("unknown"),
        yes_or_no(abilities.has_spaces),
        yes_or_no(abilities.takes_service_tokens),
    );
    findings.note("host", Verdict::Ok, detail);
    if let Some(version) = &abilities.version
        && !versions::is_tested(version)
    {
        let detail = format!(
            "pds-auth is not tested with version {version} of the PDS. To stop its nightly updates, pin \
             its image in compose.yaml: put the version that it has now in place of 0.4, as in \
             {NEWEST_TESTED_IMAGE}. Never pin an older one, which may not open its database"
        );
        findings.note("host", Verdict::Warning, detail);
    }
}

async fn check_moves(
    accounts: &Accounts,
    host: &Host,
    options: NodeOptions<'_>,
    findings: &mut Findings,
) {
    let name = host.address();
    let (wanted, has_it) = match options {
        NodeOptions::Known(options) if host.is_behind_us() => {
            let wanted = preload::added_to(options);
            let has_it = options == Some(&wanted);
            (wanted, Some(has_it))
        }
        _ => (preload::added_to(None), None),
    };
    let line = env_file::line(preload::NAME, &wanted);
    let detail = match accounts.hosts().takes_moves(host).await {
        Err(error) => format!("could not check whether accounts can move in to {name}: {error}"),
        Ok(false) if has_it == Some(true) => format!(
            "nobody can move in to {name}, as its directory calls do not reach us; pds-auth must be \
             running, and the PDS must have been restarted with the lines that `adopt` prints"
        ),
        Ok(false) => format!(
            "nobody can move in to {name}, as its directory calls do not reach us; pds-auth must be \
             running, and listen where --private-url says (see PDS_LISTEN_ADDRESS), or sign-ups fail too. \
             The PDS must have the npm_config_… line and this one: {line}"
        ),
        Ok(true) if has_it == Some(false) => format!(
            "moving in will stop working when the PDS updates; run `install` again, or add this line \
             to its settings and restart it: {line}"
        ),
        Ok(true) => return,
    };
    findings.note("host", Verdict::Warning, detail);
}

async fn check_name_rules(accounts: &Accounts, host: &Host, findings: &mut Findings) {
    let untold = accounts.hosts().untold_rules(host).await;
    if !untold.is_empty() {
        let detail = format!(
            "the PDS does not tell us which names are {}, so users can take some that it would \
             refuse. It needs the {} line that `adopt` prints; if it has that, update pds-auth",
            untold.join(" or "),
            preload::NAME,
        );
        findings.note("door", Verdict::Warning, detail);
    }
}

async fn check_accounts(accounts: &Accounts, host: &Host, findings: &mut Findings) -> Result<()> {
    let suspects = accounts.reconcile().suspects_at(host).await?;
    for did in suspects.iter().take(MOST_ACCOUNTS_SHOWN) {
        for found in accounts
            .reconcile()
            .one(did, Some(host), Mode::DryRun)
            .await?
        {
            let remedy = match found.outcome {
                MendOutcome::Open => &found.remedy,
                _ => "`pds-auth reconcile` mends that",
            };
            let detail = format!("{} ({did}): {}; {remedy}", found.handle, found.problem);
            findings.note("accounts", Verdict::Warning, detail);
        }
    }
    if suspects.len() > MOST_ACCOUNTS_SHOWN {
        findings.note(
            "accounts",
            Verdict::Warning,
            "more may differ; `pds-auth reconcile --dry-run` lists all",
        );
    }
    Ok(())
}

/// A PDS listens on every interface, and has no setting against that.
async fn check_port_is_closed(host: &Host, findings: &mut Findings) -> Result<()> {
    let upstream = Url::parse(host.address())?;
    let Some(port) = upstream
        .port_or_known_default()
        .filter(|_| is_loopback(&upstream))
    else {
        return Ok(());
    };
    let interfaces = if_addrs::get_if_addrs().unwrap_or_default();
    let outward = interfaces
        .iter()
        .filter(|interface| !interface.is_loopback() && !interface.is_link_local())
        .map(|interface| interface.ip());
    let outward = Vec::from_iter(outward);
    match spawn_blocking(move || answering(outward.into_iter(), port))
        .await?
        .as_slice()
    {
        [] => findings.note(
            "door",
            Verdict::Ok,
            "the PDS's port answers on loopback only",
        ),
        open => {
            let detail = format!(
                "the PDS answers at {}; make sure that a firewall keeps others out",
                open.join(", ")
            );
            findings.note("door", Verdict::Warning, detail);
        }
    }
    Ok(())
}

fn answering(addresses: impl Iterator<Item = IpAddr>, port: u16) -> Vec<String> {
    addresses
        .map(|address| SocketAddr::new(address, port))
        .filter(|address| TcpStream::connect_timeout(address, Duration::from_secs(1)).is_ok())
        .map(|address| address.to_string())
        .collect()
}

#[cfg(test)]
mod tests {
    use std::net::TcpListener;

    use super::*;

    #[test]
    fn only_the_addresses_at_which_the_port_answers_are_named() {
        let listener = TcpListener::bind("127.0.0.1:0").unwrap();
        let open = listener.local_addr().unwrap();
        let addresses = [open.ip(), "::1".parse().unwrap()];
        assert_eq!(
            answering(addresses.into_iter(), open.port()),
            [open.to_string()]
        );
    }
}
