use anyhow::Result;
use clap::Subcommand;
use pds_accounts::apps::openid::clients::{
    AccessTokenFormat, BuiltIn, OpenIdClient, OpenIdClientSettings, Registered,
};
use pds_accounts::{Accounts, RequestContext};
use pds_types::{SigningAlgorithm, Slug, redirect_uri};
use secrecy::{ExposeSecret, SecretString};
use serde_json::{Value, json};

use super::terminal::{Terminal, read_secret};

#[derive(Subcommand)]
pub enum Command {
    /// Register an app, and print its client_id and, this once, its client_secret
    #[command(mut_arg("redirect_uri", |it| it.required(true)))]
    Create {
        /// What users see in their list of sessions
        name: String,
        #[command(flatten)]
        flags: Flags,
        /// For an app that has one built in
        #[arg(long, value_name = "ID")]
        client_id: Option<String>,
        /// For an app that has a secret built in too. It comes from a prompt or standard input
        #[arg(long, requires = "client_id", conflicts_with = "public")]
        ask_for_secret: bool,
    },
    /// Change an app. It keeps its client_id, its secret and its logins. A flag that may be repeated
    /// replaces that whole list
    Update {
        /// Its name or client_id
        client: String,
        #[command(flatten)]
        flags: Flags,
        #[command(flatten)]
        more: UpdateFlags,
    },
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
pub struct Flags {
    /// Where users may be sent after signing in; may be repeated
    #[arg(long, value_name = "URL", num_args = 1..)]
    redirect_uri: Option<Vec<String>>,
    /// Where else they may be sent after signing out; may be repeated
    #[arg(long, value_name = "URL")]
    post_logout_redirect_uri: Option<Vec<String>>,
    /// Where the app is told that a login has ended
    #[arg(long, value_name = "URL")]
    backchannel_logout_uri: Option<String>,
    /// For an app that can keep no secret. It must use PKCE
    #[arg(long)]
    public: bool,
    /// Admit only the members of this group; may be repeated
    #[arg(long, value_delimiter = ',', value_parser = |name: &str| name.trim().parse::<Slug>())]
    group: Option<Vec<Slug>>,
    /// How its tokens are signed: RS256, which a new app has, or ES256
    #[arg(long)]
    algorithm: Option<SigningAlgorithm>,
    /// opaque, which a new app has, or jwt
    #[arg(long, value_name = "FORMAT")]
    access_tokens: Option<AccessTokenFormat>,
}

impl Flags {
    fn apply(self, settings: &mut OpenIdClientSettings) {
        let uris = |typed: Vec<String>| redirect_uri::split(&typed.join(" "));
        set_if_given(&mut settings.redirect_uris, self.redirect_uri.map(uris));
        set_if_given(
            &mut settings.logout_uris,
            self.post_logout_redirect_uri.map(uris),
        );
        set_if_given(
            &mut settings.backchannel_logout_uri,
            self.backchannel_logout_uri.map(Some),
        );
        set_if_given(&mut settings.groups, self.group);
        set_if_given(&mut settings.algorithm, self.algorithm);
        set_if_given(&mut settings.access_tokens, self.access_tokens);
        settings.is_public |= self.public;
    }
}

#[derive(clap::Args)]
pub struct UpdateFlags {
    /// A new name
    #[arg(long)]
    name: Option<String>,
    /// Give a public app a secret
    #[arg(long, conflicts_with = "public")]
    confidential: bool,
    /// Admit every account
    #[arg(long, conflicts_with = "group")]
    no_group: bool,
    /// Forget those addresses
    #[arg(long, conflicts_with = "post_logout_redirect_uri")]
    no_post_logout_redirect_uri: bool,
    /// Stop telling the app
    #[arg(long, conflicts_with = "backchannel_logout_uri")]
    no_backchannel_logout_uri: bool,
}

impl UpdateFlags {
    fn apply(self, settings: &mut OpenIdClientSettings) {
        set_if_given(&mut settings.name, self.name);
        set_if_given(&mut settings.groups, self.no_group.then(Vec::new));
        set_if_given(
            &mut settings.logout_uris,
            self.no_post_logout_redirect_uri.then(Vec::new),
        );
        set_if_given(
            &mut settings.backchannel_logout_uri,
            self.no_backchannel_logout_uri.then_some(None),
        );
        settings.is_public &= !self.confidential;
    }
}

fn set_if_given<T>(setting: &mut T, given: Option<T>) {
    if let Some(value) = given {
        *setting = value;
    }
}

pub async fn run(command: Command, accounts: &Accounts, terminal: Terminal) -> Result<()> {
    let clients = accounts.openid_clients();
    let show = |registered| terminal.fields(credentials(accounts, registered));
    match command {
        Command::Create {
            name,
            flags,
            client_id,
            ask_for_secret,
        } => {
            let mut settings = OpenIdClientSettings::named(name);
            flags.apply(&mut settings);
            let secret = ask_for_secret
                .then(|| read_secret("Client secret"))
                .transpose()?;
            let built_in = BuiltIn {
                id: client_id,
                secret: secret.map(Into::into),
            };
            show(
                clients
                    .create(&RequestContext::OPERATOR, settings, built_in)
                    .await?,
            )
        }
        Command::Update {
            client,
            flags,
            more,
        } => {
            let client = clients.by_id_or_name(&client).await?;
            if flags.public && !client.is_public() {
                terminal.confirm(&format!("Erase the secret of {}?", client.name))?;
            }
            if flags.group.is_some() {
                terminal.confirm(&format!(
                    "End the logins to {} of all who are in none of those groups?",
                    client.name
                ))?;
            }
            let change = |settings: &mut OpenIdClientSettings| {
                flags.apply(settings);
                more.apply(settings);
            };
            let Registered { client, secret } = clients
                .update(&RequestContext::OPERATOR, client.id, change)
                .await?;
            terminal.fields(with_secret(describe(&client), secret))
        }
        Command::List => terminal.table(
            &["name", "client_id", "public", "groups", "redirect_uris"],
            clients.list().await?.iter().map(describe).collect(),
        ),
        Command::RotateSecret { client } => {
            let client = clients.by_id_or_name(&client).await?;
            terminal.confirm(&format!("Replace the secret of {}?", client.name))?;
            show(
                clients
                    .rotate_secret(&RequestContext::OPERATOR, client)
                    .await?,
            )
        }
        Command::Delete { client } => {
            let client = clients.by_id_or_name(&client).await?;
            terminal.confirm(&format!("Delete {}, and end its logins?", client.name))?;
            clients.delete(&RequestContext::OPERATOR, client).await?;
            terminal.report(json!({ "deleted": true }), "Deleted.")
        }
    }
}

fn credentials(accounts: &Accounts, Registered { client, secret }: Registered) -> Value {
    with_secret(
        json!({ "issuer": accounts.config().openid_issuer(), "client_id": client.id }),
        secret,
    )
}

fn with_secret(mut fields: Value, secret: Option<SecretString>) -> Value {
    if let Some(secret) = secret {
        fields["client_secret"] = secret.expose_secret().into();
    }
    fields
}

fn describe(client: &OpenIdClient) -> Value {
    let list = |text: &str| Value::from_iter(text.split_whitespace());
    json!({
        "name": client.name,
        "client_id": client.id,
        "public": client.is_public(),
        "groups": list(&client.admitted_groups),
        "redirect_uris": list(&client.redirect_uris),
        "post_logout_redirect_uris": list(&client.logout_uris),
        "backchannel_logout_uri": client.backchannel_logout_uri,
        "algorithm": client.algorithm,
        "access_tokens": client.access_tokens,
        "created": client.created_at,
    })
}
