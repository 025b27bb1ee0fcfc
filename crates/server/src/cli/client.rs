use anyhow::Result;
use clap::Subcommand;
use pds_accounts::apps::openid::clients::{Client, NewClient, Registered};
use pds_accounts::{Accounts, Origin};
use pds_types::{SigningAlgorithm, Slug};
use secrecy::ExposeSecret;
use serde_json::{Value, json};

use super::terminal::Terminal;

#[derive(Subcommand)]
pub enum Command {
    /// Register an app, and print its client_id and, this once, its client_secret
    Create(Create),
    /// List the apps
    List,
    /// Print a new secret. The old one stops working at once
    RotateSecret {
        /// Its name or client_id
        client: String,
    },
    /// Delete an app, and end its logins
    Delete {
        /// Its name or client_id
        client: String,
    },
}

#[derive(clap::Args)]
pub struct Create {
    /// What users see in their list of sessions
    name: String,
    /// Where users may be sent after signing in; may be repeated
    #[arg(long, value_name = "URL", required = true, num_args = 1..)]
    redirect_uri: Vec<String>,
    /// Where else they may be sent after signing out; may be repeated
    #[arg(long, value_name = "URL")]
    post_logout_redirect_uri: Vec<String>,
    /// For an app that can keep no secret. It must use PKCE
    #[arg(long)]
    public: bool,
    /// Admit only the members of this group; may be repeated
    #[arg(long)]
    group: Vec<Slug>,
    /// How its ID tokens are signed: RS256 or ES256
    #[arg(long, default_value = "RS256")]
    algorithm: SigningAlgorithm,
}

pub async fn run(command: Command, accounts: &Accounts, terminal: Terminal) -> Result<()> {
    let clients = accounts.openid_clients();
    let show = |registered| terminal.fields(credentials(accounts, registered));
    match command {
        Command::Create(given) => {
            let new = NewClient {
                name: given.name,
                redirect_uris: given.redirect_uri,
                logout_uris: given.post_logout_redirect_uri,
                groups: given.group,
                is_public: given.public,
                algorithm: given.algorithm,
            };
            show(clients.create(&Origin::OPERATOR, new).await?)
        }
        Command::List => terminal.table(
            &["name", "client_id", "public", "groups", "redirect_uris"],
            clients.list().await?.iter().map(describe).collect(),
        ),
        Command::RotateSecret { client } => {
            let client = clients.by_id_or_name(&client).await?;
            terminal.confirm(&format!("Replace the secret of {}?", client.name))?;
            show(clients.rotate_secret(&Origin::OPERATOR, client).await?)
        }
        Command::Delete { client } => {
            let client = clients.by_id_or_name(&client).await?;
            terminal.confirm(&format!("Delete {}, and end its logins?", client.name))?;
            clients.delete(&Origin::OPERATOR, client).await?;
            terminal.report(json!({ "deleted": true }), "Deleted.")
        }
    }
}

fn credentials(accounts: &Accounts, Registered { client, secret }: Registered) -> Value {
    let mut fields = json!({ "issuer": accounts.config().openid_issuer(), "client_id": client.id });
    if let Some(secret) = secret {
        fields["client_secret"] = secret.expose_secret().into();
    }
    fields
}

fn describe(client: &Client) -> Value {
    let list = |text: &str| Value::from_iter(text.split_whitespace());
    json!({
        "name": client.name,
        "client_id": client.id,
        "public": client.is_public(),
        "groups": list(&client.admitted_groups),
        "redirect_uris": list(&client.redirect_uris),
        "post_logout_redirect_uris": list(&client.logout_uris),
        "algorithm": client.algorithm,
        "created": client.created_at,
    })
}
