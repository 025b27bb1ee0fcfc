use std::sync::Arc;

use anyhow::Result;
use clap::Subcommand;
use pds_accounts::hosts::relays::Sighting;
use pds_identity::is_loopback;
use pds_types::{Did, SystemClock};
use serde_json::{Value, json};
use url::Url;

use super::terminal::{Terminal, read_secret};
use crate::checks::ALL_CLOSED;
use crate::server;
use crate::settings::{self, Settings};

#[derive(Subcommand)]
pub enum Command {
    /// Put a PDS behind this service, and print the lines for its env file.
    /// Its admin password comes from a prompt or standard input
    Add {
        /// Its public URL
        #[arg(value_parser = settings::origin)]
        url: String,
        /// Its PDS_SERVICE_DID, which by default is did:web:<its host name>
        #[arg(long)]
        did: Did,
        /// Where it can reach our port directly, such as http://pds-auth:3000. Accounts can move
        /// in to it only with this. A PDS on loopback needs none
        #[arg(long, value_name = "URL", value_parser = settings::origin)]
        private_url: Option<String>,
    },
    /// List the hosts, emptiest first
    List,
    /// Ask each relay in PDS_CRAWLERS how it sees them, and which accounts it has throttled
    Relays,
    /// Give a host no new accounts. Adding it again opens it
    Close {
        /// Its URL or DID
        host: String,
    },
    /// Forget a host that has no accounts
    Remove {
        /// Its URL or DID
        host: String,
    },
}

impl Command {
    pub fn adds_a_remote_host(&self) -> bool {
        matches!(self, Self::Add { url, .. } if is_remote(url))
    }
}

fn is_remote(url: &str) -> bool {
    Url::parse(url).is_ok_and(|url| !is_loopback(&url))
}

fn describe_sighting(
    Sighting {
        relay,
        hostname,
        view,
    }: Sighting,
) -> Value {
    let mut row = json!({ "relay": relay, "host": hostname });
    match view {
        Err(error) => row["status"] = format!("no answer: {error}").into(),
        Ok(None) => row["status"] = "unknown".into(),
        Ok(Some(view)) => {
            row["status"] = view.status.into();
            row["accounts"] = view.accounts.into();
            row["throttled"] = view.throttled.iter().map(|it| json!(it.handle)).collect();
        }
    }
    row
}

pub async fn run(command: Command, settings: &Settings, terminal: Terminal) -> Result<()> {
    let accounts = server::open(settings, Arc::new(SystemClock)).await?;
    let hosts = accounts.hosts();
    match command {
        Command::Add {
            url,
            did,
            private_url,
        } => {
            let private_url = private_url.or_else(|| settings.loopback_url_for(&url));
            let lines =
                hosts.settings_for_pds(&accounts.config().public_url, private_url.as_deref(), None);
            hosts
                .add(url, did, read_secret("The PDS's admin password")?.into())
                .await?;
            if accounts.config().directory.is_none() {
                tracing::warn!(
                    "set PDS_DID_PLC_URL to the directory that the PDS uses, or its accounts \
                     cannot change handles or move in; then run this again, as it prints more lines"
                );
            }
            if private_url.is_some_and(|url| is_remote(&url)) && settings.listen.ip().is_loopback()
            {
                tracing::warn!(
                    "pds-auth listens only on {}, so the PDS cannot reach --private-url and sign-ups \
                     will fail; set PDS_LISTEN_ADDRESS",
                    settings.listen
                );
            }
            terminal.env_lines(lines)
        }
        Command::List => {
            let mut rows = Vec::new();
            for host in hosts.list().await? {
                let backlog = hosts.backlog(&host).await?.waiting;
                rows.push(json!({
                    "url": host.url,
                    "did": host.did,
                    "upstream": host.upstream,
                    "version": host.abilities.version,
                    "open": host.open,
                    "accounts": host.accounts,
                    "backlog": backlog,
                }));
            }
            terminal.table(
                &[
                    "url", "did", "open", "accounts", "backlog", "upstream", "version",
                ],
                rows,
            )
        }
        Command::Relays => {
            let rows = accounts
                .relays()
                .survey()
                .await?
                .into_iter()
                .map(describe_sighting);
            terminal.table(
                &["relay", "host", "status", "accounts", "throttled"],
                rows.collect(),
            )
        }
        Command::Close { host } => {
            hosts.close(hosts.named(&host).await?).await?;
            if hosts.are_all_closed().await? {
                tracing::warn!("{ALL_CLOSED}");
            }
            terminal.report(json!({ "open": false }), "Closed to new accounts.")
        }
        Command::Remove { host } => {
            let host = hosts.named(&host).await?;
            terminal.confirm(&format!(
                "Forget {}, and the {} changes that it has yet to be told?",
                host.url,
                hosts.backlog(&host).await?.waiting
            ))?;
            hosts.remove(host).await?;
            terminal.report(json!({ "removed": true }), "Removed.")
        }
    }
}
