use anyhow::{Result, bail};
use clap::Subcommand;
use pds_accounts::account::sign_up::first_credential::FirstCredential;
use pds_accounts::account::sign_up::{IdentitySource, SignUpRequest};
use pds_accounts::account::status::status_change::StatusChange;
use pds_accounts::{Account, Accounts, Error, RequestContext};
use pds_types::{DAY, Email, Identifier, Timestamp};
use serde_json::{Value, json};

use super::terminal::{Terminal, read_secret};

/// ACCOUNT is a handle, an email address or a DID.
#[derive(Subcommand)]
pub enum Command {
    /// Make an account, without an invite. The password comes from a prompt or standard input
    Create {
        /// A full handle, or a name to put under the first handle domain
        handle: String,
        email: Email,
        /// Vouch for the address, as confirm-email does
        #[arg(long)]
        confirmed: bool,
    },
    /// List accounts, oldest first
    List {
        /// Only those whose email address starts with this
        #[arg(long)]
        email: Option<String>,
    },
    /// Show one account, by handle, email address or DID
    Show { account: Identifier },
    /// Set the password, end every session and remove every passkey. The password comes from a
    /// prompt or standard input
    ResetPassword {
        account: Identifier,
        /// Revoke its app passwords too. Do so if someone else may have been in the account
        #[arg(long)]
        revoke_app_passwords: bool,
    },
    /// Change the email address, and tell the old one
    SetEmail { account: Identifier, email: Email },
    /// Vouch that the account's email address is its owner's, without a mail. Apps then trust it
    ConfirmEmail {
        account: Identifier,
        /// The address that you have checked
        email: Email,
    },
    /// Change the handle, and publish that
    SetHandle {
        account: Identifier,
        /// A full handle, or a name to put under the first handle domain
        handle: String,
    },
    /// Give a host to an account that has none, so that it can keep posts
    SetHost {
        account: Identifier,
        /// Its URL or DID
        host: String,
    },
    /// Block an account until it is restored
    Takedown {
        account: Identifier,
        /// A note or case number to keep with it
        #[arg(long = "ref")]
        reference: Option<String>,
    },
    /// Block an account for a time
    Suspend {
        account: Identifier,
        #[arg(long, required_unless_present = "until", conflicts_with = "until", value_parser = clap::value_parser!(u32).range(1..=36500))]
        days: Option<u32>,
        /// Such as 2030-01-31T12:00:00Z
        #[arg(long)]
        until: Option<Timestamp>,
        /// A note or case number to keep with it
        #[arg(long = "ref")]
        reference: Option<String>,
    },
    /// Lift a takedown or suspension
    Restore { account: Identifier },
    /// Delete an account for good
    Delete { account: Identifier },
    /// Let someone else take a deleted account's handle, or one that is kept for the account that
    /// left it
    ReleaseHandle { account: Identifier },
    /// Turn off two-factor sign-in for someone who has lost their factors
    RemoveSecondFactors { account: Identifier },
    /// Sign an account out everywhere
    RevokeSessions { account: Identifier },
    /// Revoke all of an account's app passwords, and end their sessions
    RevokeAppPasswords { account: Identifier },
}

const OPERATOR: &RequestContext = &RequestContext::OPERATOR;

fn describe(account: &Account) -> Value {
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

pub async fn find(accounts: &Accounts, name: Identifier) -> Result<Account> {
    naming_the_missing(accounts.get(name.clone()).await, &name)
}

pub async fn find_for_a_right(accounts: &Accounts, name: Identifier) -> Result<Account> {
    naming_the_missing(accounts.get_for_a_right(name.clone()).await, &name)
}

fn naming_the_missing(found: pds_accounts::Result<Account>, name: &Identifier) -> Result<Account> {
    match found {
        Err(Error::AccountNotFound) => bail!("there is no account {}", name.as_str()),
        other => Ok(other?),
    }
}

pub async fn run(command: Command, accounts: &Accounts, terminal: Terminal) -> Result<()> {
    // Finds the account and, if the step destroys something, asks first.
    let target = async |name, question: Option<&str>| {
        let account = find(accounts, name).await?;
        if let Some(question) = question {
            terminal.confirm(&question.replace(
                "{}",
                &format!("{} ({})", account.shown_handle(), account.did),
            ))?;
        }
        anyhow::Ok(account)
    };
    let change = async |name, question, change| {
        anyhow::Ok(
            accounts
                .status()
                .change_as_admin(OPERATOR, &target(name, question).await?, vec![change])
                .await?,
        )
    };
    let vouch = async |account: Account, email| {
        accounts
            .admin()
            .vouch_for_email(OPERATOR, &account, email)
            .await?;
        accounts.get(account.did).await
    };
    let account = match command {
        Command::List { email } => return list(accounts, email.as_deref(), terminal).await,
        Command::Show { account } => target(account, None).await?,
        Command::Create {
            handle,
            email,
            confirmed,
        } => {
            let handle = accounts.handles().complete(&handle);
            let password = read_secret("Password")?.into();
            let application = SignUpRequest {
                handle,
                email: email.clone(),
                credential: FirstCredential::Password(password),
                invite_code: None,
                captcha_ticket: None,
                identity: IdentitySource::default(),
            };
            let account = accounts.sign_up().as_operator(application).await?;
            match confirmed {
                true => vouch(account, email).await?,
                false => account,
            }
        }
        Command::ConfirmEmail { account, email } => {
            vouch(target(account, None).await?, email).await?
        }
        Command::ResetPassword {
            account,
            revoke_app_passwords,
        } => {
            let app_passwords = match revoke_app_passwords {
                true => "Its app passwords will be revoked.",
                false => "Its app passwords will stay, unless you add --revoke-app-passwords.",
            };
            let question = format!(
                "{app_passwords} Replace the password of {{}}, end its sessions and remove its passkeys?"
            );
            let account = target(account, Some(&question)).await?;
            if let Some(email) = accounts.admin().replaced_address(&account).await? {
                tracing::warn!(
                    "its address was {email} until lately. If an intruder changed that, they can \
                     reset the password again; run `account set-email`, and then this again"
                );
            }
            let password = read_secret("New password")?.into();
            accounts
                .admin()
                .set_password(OPERATOR, &account, password, !revoke_app_passwords)
                .await?;
            account
        }
        Command::SetEmail { account, email } => {
            let question = "Let whoever reads that inbox reset the password of {}?";
            let account = target(account, Some(question)).await?;
            accounts
                .admin()
                .set_email(OPERATOR, &account, email)
                .await?;
            accounts.get(account.did).await?
        }
        Command::SetHandle { account, handle } => {
            let account = target(account, Some("Change the handle of {}?")).await?;
            let handles = accounts.handles();
            handles
                .change_as_admin(OPERATOR, &account, &handles.complete(&handle))
                .await?;
            accounts.get(account.did).await?
        }
        Command::SetHost { account, host } => {
            let host = accounts.hosts().named(&host).await?;
            let question = "Point the DID document of {} at that host?";
            let account = target(account, Some(question)).await?;
            accounts.hosting().set_host(&account, host).await?
        }
        Command::Takedown { account, reference } => {
            change(
                account,
                Some("Take down {} and end its sessions?"),
                StatusChange::TakeDown {
                    reference,
                    until: None,
                },
            )
            .await?
        }
        Command::Suspend {
            account,
            days,
            until,
            reference,
        } => {
            let until = until.or(days.map(|days| accounts.now() + days * DAY));
            change(
                account,
                Some("Suspend {} and end its sessions?"),
                StatusChange::TakeDown { reference, until },
            )
            .await?
        }
        Command::Restore { account } => change(account, None, StatusChange::Lift).await?,
        Command::Delete { account } => {
            change(account, Some("Delete {} for good?"), StatusChange::Delete).await?
        }
        Command::ReleaseHandle { account } => {
            terminal.confirm(&format!(
                "Let anyone take the handles held for {}?",
                account.as_str()
            ))?;
            let (account, released) = accounts.handles().release(OPERATOR, account).await?;
            let mut result = describe(&account);
            result["released"] = json!(released);
            return terminal.fields(result);
        }
        Command::RemoveSecondFactors { account } => {
            let account = target(account, Some("Let {} sign in with the password alone?")).await?;
            accounts
                .second_factors()
                .remove_all(OPERATOR, &account)
                .await?;
            account
        }
        Command::RevokeSessions { account } => {
            let account = target(account, Some("End every session of {}?")).await?;
            let ended = accounts.admin().end_sessions(OPERATOR, &account).await?;
            return terminal.report(
                json!({ "did": account.did, "ended": ended }),
                format!("Sessions ended: {ended}"),
            );
        }
        Command::RevokeAppPasswords { account } => {
            let account = target(account, Some("Revoke every app password of {}?")).await?;
            let revoked = accounts
                .admin()
                .revoke_app_passwords(OPERATOR, &account)
                .await?;
            let result = json!({ "did": account.did, "revoked": revoked });
            return terminal.report(result, format!("App passwords revoked: {revoked}"));
        }
    };
    let mut result = describe(&account);
    if accounts.status().awaits_host(&account).await? {
        tracing::warn!(
            "its host has not taken every change yet; the server goes on trying, and `doctor` says why"
        );
        result["awaitsHost"] = true.into();
    }
    terminal.fields(result)
}

async fn list(accounts: &Accounts, email: Option<&str>, terminal: Terminal) -> Result<()> {
    let mut rows = Vec::new();
    let mut cursor = None;
    loop {
        let (page, next) = accounts.admin().search(email, cursor, 1000).await?;
        rows.extend(page.iter().map(describe));
        cursor = next;
        if cursor.is_none() {
            return terminal.table(&["handle", "email", "status", "did"], rows);
        }
    }
}
