use std::time::Duration;

use anyhow::Result;
use clap::Subcommand;
use pds_accounts::Accounts;
use pds_accounts::apps::databases::api_tokens::ApiToken;
use pds_accounts::apps::databases::database_keys::VerifyingKey;
use pds_accounts::apps::databases::{Database, NewDatabase};
use pds_types::{Audience, Slug};
use secrecy::ExposeSecret;
use serde_json::{Value, json};

use super::terminal::Terminal;

#[derive(Subcommand)]
pub enum Command {
    /// Name an audience for database sessions, such as acme/orders
    Create {
        name: Audience,
        /// The PostgreSQL role that its tokens carry
        #[arg(long)]
        role: Option<String>,
        /// How long its sessions last, up to 7 days
        #[arg(long, value_name = "SECONDS", default_value_t = 86400)]
        ttl: u64,
        /// Let this service's own accounts sign up and log in to it
        #[arg(long)]
        accounts: bool,
        /// Sign with ES256 and publish a JWKS, so that verifiers cannot make tokens
        #[arg(long)]
        asymmetric: bool,
    },
    /// List the databases
    List,
    /// Print the secret or the JWKS that verifies its tokens
    Key { name: Audience },
    /// Replace its key
    RotateKey { name: Audience },
    /// Have this service refuse every token issued so far
    RevokeAll { name: Audience },
    /// Delete it, with its key
    Delete { name: Audience },
}

fn describe(database: Database) -> Value {
    json!({
        "name": database.name,
        "role": database.role,
        "ttl": database.ttl_seconds,
        "accounts": database.for_accounts,
        "asymmetric": database.is_asymmetric,
    "tokensMinIat": database.tokens_min_iat,
    })
}

pub async fn run(command: Command, accounts: &Accounts, terminal: Terminal) -> Result<()> {
    let databases = accounts.databases();
    match command {
        Command::Create {
            name,
            role,
            ttl,
            accounts,
            asymmetric,
        } => {
            let new = NewDatabase {
                name,
                role,
                life: Duration::from_secs(ttl),
                for_accounts: accounts,
                is_asymmetric: asymmetric,
            };
            terminal.fields(describe(databases.create(new).await?))
        }
        Command::List => terminal.table(
            &["name", "role", "ttl", "accounts", "asymmetric"],
            databases.list().await?.into_iter().map(describe).collect(),
        ),
        Command::Key { name } => match databases.key(&name).await? {
            VerifyingKey::Secret(key) => {
                terminal.report(json!({ "key": key.expose_secret() }), key.expose_secret())
            }
            VerifyingKey::Jwks(jwks) => terminal.report(json!({ "jwks": jwks }), &jwks),
        },
        Command::RotateKey { name } => {
            terminal.confirm(&format!(
                "Replace the key of {name}, and so end its sessions?"
            ))?;
            databases.rotate_key(&name).await?;
            terminal.report(
                json!({ "rotated": true }),
                format!("Rotated. Give its apps the output of `pds-auth database key {name}`."),
            )
        }
        Command::RevokeAll { name } => {
            terminal.confirm(&format!("End every session of {name}?"))?;
            let floor = databases.revoke_all(&name).await?;
            // Until then a new token's `iat` would be in the future, which some JWT libraries
            // refuse.
            tokio::time::sleep(floor.since(accounts.now())).await;
            terminal.report(
                json!({ "tokensMinIat": floor.seconds() }),
                "Revoked. Apps that verify with the key do not see this; rotate-key reaches them.",
            )
        }
        Command::Delete { name } => {
            terminal.confirm(&format!("Delete {name} and its key?"))?;
            databases.delete(&name).await?;
            terminal.report(json!({ "deleted": true }), "Deleted.")
        }
    }
}

#[derive(Subcommand)]
pub enum TokenCommand {
    /// Print a new bearer token for a trusted server, this once
    Create {
        namespace: Slug,
        /// Limit it to this database; may be repeated
        #[arg(long)]
        database: Vec<Slug>,
    },
    /// List the tokens, by id
    List,
    /// Revoke a token
    Revoke { id: String },
}

pub async fn run_token(
    command: TokenCommand,
    accounts: &Accounts,
    terminal: Terminal,
) -> Result<()> {
    let tokens = accounts.api_tokens();
    match command {
        TokenCommand::Create {
            namespace,
            database,
        } => {
            let (token, secret) = tokens.create(&namespace, &database).await?;
            terminal.report(
                json!({ "id": token.id, "token": secret.expose_secret() }),
                secret.expose_secret(),
            )
        }
        TokenCommand::List => {
            let describe = |ApiToken {
                                id,
                                namespace,
                                databases,
                                created_at,
                                ..
                            }| {
                json!({
                    "id": id,
                    "namespace": namespace,
                    "databases": databases.split_whitespace().collect::<Vec<_>>(),
                    "created": created_at,
                })
            };
            terminal.table(
                &["id", "namespace", "databases", "created"],
                tokens.list().await?.into_iter().map(describe).collect(),
            )
        }
        TokenCommand::Revoke { id } => {
            terminal.confirm("Revoke this API token?")?;
            tokens.revoke(id).await?;
            terminal.report(json!({ "revoked": true }), "Revoked.")
        }
    }
}
