//! The checks of each PDS behind us, and of the front door.

use std::net::{IpAddr, SocketAddr, TcpStream};
use std::time::Duration;

use anyhow::Result;
use pds_accounts::Accounts;
use pds_accounts::hosts::registry::Host;
use pds_accounts::reconcile::{Mode, Outcome};
use pds_identity::{FetchError, Redirects, is_loopback};
use serde_json::Value;
use url::Url;

use super::findings::Findings;

const MOST_ACCOUNTS_SHOWN: usize = 20;

pub async fn examine(accounts: &Accounts, findings: &mut Findings) -> Result<()> {
    for host in accounts.hosts().list().await? {
        let name = host.address();
        match accounts.hosts().find_fault(&host).await {
            Ok(None) => {
                match accounts.hosts().health(&host).await {
                    Ok(version) => {
                        let version = version.unwrap_or_else(|| "unknown".to_owned());
                        findings.note(
                            "host",
                            "ok",
                            format!("{name} is in order; its version is {version}"),
                        );
                    }
                    Err(error) => findings.note(
                        "host",
                        "failed",
                        format!("{name} fails its health check: {error}"),
                    ),
                }
                check_moves(accounts, &host, findings).await?;
                if let Err(error) = check_accounts(accounts, &host, findings).await {
                    findings.note(
                        "accounts",
                        "warning",
                        format!("could not compare them with {name}: {error}"),
                    );
                }
            }
            Ok(Some(fault)) => findings.note("host", "failed", format!("{name}: {fault}")),
            Err(error) => findings.note("host", "failed", format!("{name}: {error}")),
        }
        check_backlog(accounts, &host, findings).await?;
        if host.is_behind_us() {
            check_public_url(accounts, findings).await;
            check_port_is_closed(&host, findings)?;
        }
    }
    Ok(())
}

async fn check_backlog(accounts: &Accounts, host: &Host, findings: &mut Findings) -> Result<()> {
    let backlog = accounts.hosts().backlog(host).await?;
    let Some(task) = backlog.most_tried else {
        findings.note(
            "backlog",
            "ok",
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
            "failed"
        } else {
            "warning"
        },
        detail,
    );
    Ok(())
}

async fn check_moves(accounts: &Accounts, host: &Host, findings: &mut Findings) -> Result<()> {
    if !accounts.hosts().takes_moves(host).await? {
        let detail = format!(
            "nobody can move in to {}, as its directory calls do not reach us; pds-auth must be \
             running, and the PDS must have the npm_config_… line (see --private-url)",
            host.address()
        );
        findings.note("host", "warning", detail);
    }
    Ok(())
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
                Outcome::Open => &found.remedy,
                _ => "`pds-auth reconcile` mends that",
            };
            let detail = format!("{} ({did}): {}; {remedy}", found.handle, found.problem);
            findings.note("accounts", "warning", detail);
        }
    }
    if suspects.len() > MOST_ACCOUNTS_SHOWN {
        findings.note(
            "accounts",
            "warning",
            "more may differ; `pds-auth reconcile --dry-run` lists all",
        );
    }
    Ok(())
}

async fn check_public_url(accounts: &Accounts, findings: &mut Findings) {
    let url = &accounts.config().public_url;
    // The PDS would name our loopback URL here.
    let path = format!("{url}/.well-known/oauth-protected-resource");
    let fetched = accounts.fetcher().get(&path, Redirects::Refuse).await;
    match fetched.and_then(|fetched| fetched.json::<Value>()) {
        Ok(about) if about["authorization_servers"][0] == **url => {
            findings.note("door", "ok", format!("{url} leads to pds-auth"));
        }
        Ok(_) => {
            let detail = format!("{url} leads past pds-auth; point the TLS proxy at our port");
            findings.note("door", "failed", detail);
        }
        Err(error @ (FetchError::Status(_) | FetchError::Malformed)) => {
            let detail = format!(
                "{url} does not lead to pds-auth, as {error}; start the server, or point the TLS proxy at our port"
            );
            findings.note("door", "failed", detail);
        }
        // Many machines cannot reach their own public address.
        Err(error) => {
            let detail = format!("could not check {url} from this machine: {error}");
            findings.note("door", "warning", detail);
        }
    }
}

/// A PDS listens on every interface, and has no setting against that.
fn check_port_is_closed(host: &Host, findings: &mut Findings) -> Result<()> {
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
    match answering(outward, port).as_slice() {
        [] => findings.note("door", "ok", "the PDS's port answers on loopback only"),
        open => {
            let detail = format!(
                "the PDS answers at {}; make sure that a firewall keeps others out",
                open.join(", ")
            );
            findings.note("door", "warning", detail);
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
