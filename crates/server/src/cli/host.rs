use anyhow::Result;
use clap::Subcommand;
use pds_accounts::Accounts;
use pds_types::Did;
use serde_json::{Value, json};

use super::terminal::{Terminal, read_secret};
use crate::settings::service;

#[derive(Subcommand)]
pub enum Command {
    /// Put a PDS behind this service, and print the lines for its env file.
    /// Its admin password comes from a prompt or standard input
    Add {
        /// Its public URL
        #[arg(value_parser = service::origin)]
        url: String,
        /// Its PDS_SERVICE_DID, which by default is did:web:<its host name>
        #[arg(long)]
        did: Did,
    },
    /// List the hosts, emptiest first
    List,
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

pub async fn run(command: Command, accounts: &Accounts, terminal: Terminal) -> Result<()> {
    let hosts = accounts.hosts();
    match command {
        Command::Add { url, did } => {
            let settings = hosts.settings_for_pds()?;
            hosts
                .add(url, did, read_secret("The PDS's admin password")?.into())
                .await?;
            if accounts.config().directory.is_none() {
                tracing::warn!(
                    "set PDS_DID_PLC_URL to the directory that the PDS uses, or its accounts \
                     cannot change handles"
                );
            }
            let lines: Vec<_> = settings
                .iter()
                .map(|(name, value)| format!("{name}={value}"))
                .collect();
            terminal.report(Value::from_iter(settings), lines.join("\n"))
        }
        Command::List => {
            let mut rows = Vec::new();
            for host in hosts.list().await? {
                let backlog = hosts.backlog(&host).await?;
                rows.push(json!({
                    "url": host.url,
                    "did": host.did,
                    "open": host.open,
                    "accounts": host.accounts,
                    "backlog": backlog,
                }));
            }
            terminal.table(&["url", "did", "open", "accounts", "backlog"], rows)
        }
        Command::Close { host } => {
            hosts.close(hosts.named(&host).await?).await?;
            terminal.report(json!({ "open": false }), "Closed to new accounts.")
        }
        Command::Remove { host } => {
            let host = hosts.named(&host).await?;
            terminal.confirm(&format!(
                "Forget {}, and the {} changes that it has yet to be told?",
                host.url,
                hosts.backlog(&host).await?
            ))?;
            hosts.remove(host).await?;
            terminal.report(json!({ "removed": true }), "Removed.")
        }
    }
}
