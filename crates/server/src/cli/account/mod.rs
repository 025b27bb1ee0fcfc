mod details;
mod many;
pub mod selection;

use anyhow::{Result, bail};
use clap::Subcommand;
use pds_accounts::account::admin::access::{SecondFactor, WayIn};
use pds_accounts::account::admin::bulk::BulkAction;
use pds_accounts::account::admin::search::AccountFilter;
use pds_accounts::account::sign_up::first_credential::FirstCredential;
use pds_accounts::account::sign_up::{IdentitySource, SignUpRequest};
use pds_accounts::account::status::status_change::StatusChange;
use pds_accounts::{Account, Accounts, Error, RequestContext};
use pds_types::{AccountStatus, DAY, Email, Identifier, Timestamp};
use secrecy::ExposeSecret;
use serde_json::json;

use self::details::describe;
use self::selection::Selection;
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
    List(many::List),
    /// Show one account, with its factors, passkeys, app passwords, groups and sessions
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
    /// Block an account, or many, until restored
    Takedown {
        /// A note or case number to keep with it
        #[arg(long = "ref")]
        reference: Option<String>,
        #[command(flatten)]
        whom: OneOrMany,
    },
    /// List the bulk takedowns that can be reversed
    Takedowns,
    /// Block an account for a time
    Suspend {
        account: Identifier,
        #[arg(long, required_unless_present = "until", conflicts_with = "until", value_parser = clap::value_parser!(u32).range(1..=36500))]
        days: Option<u32>,
        /// Such as 2030-01-31 or 2030-01-31T12:00, both in UTC
        #[arg(long, value_name = "TIME", value_parser = selection::time)]
        until: Option<Timestamp>,
        /// A note or case number to keep with it
        #[arg(long = "ref")]
        reference: Option<String>,
    },
    /// Lift a takedown or suspension
    Restore(OneOrMany),
    /// Delete an account, or many, for good
    Delete(OneOrMany),
    /// Let someone else take a deleted account's handle, or one that is kept for the account that
    /// left it
    ReleaseHandle { account: Identifier },
    /// Turn off two-factor sign-in for someone who has lost their factors
    RemoveSecondFactors { account: Identifier },
    /// Make a one-time link for someone who has lost both phone and mailbox
    RecoveryLink { account: Identifier },
    /// Revoke one of the things that `show` lists
    Revoke {
        account: Identifier,
        #[command(flatten)]
        way: OneWayIn,
    },
    /// Sign an account out everywhere
    RevokeSessions { account: Identifier },
    /// Revoke all of an account's app passwords, and end their sessions
    RevokeAppPasswords { account: Identifier },
}

#[derive(clap::Args)]
pub struct OneOrMany {
    #[arg(required_unless_present = "Selection", conflicts_with = "Selection")]
    account: Option<Identifier>,
    /// List the accounts that would be changed, and change nothing
    #[arg(long)]
    dry_run: bool,
    #[command(flatten)]
    selection: Selection,
}

#[derive(clap::Args)]
#[group(required = true, multiple = false)]
pub struct OneWayIn {
    #[arg(long, value_name = "ID")]
    session: Option<String>,
    #[arg(long, value_name = "ID", allow_hyphen_values = true)]
    passkey: Option<String>,
    #[arg(long, value_name = "NAME", allow_hyphen_values = true)]
    app_password: Option<String>,
    /// authenticator or email
    #[arg(long)]
    factor: Option<SecondFactor>,
    #[arg(long)]
    recovery_link: bool,
}

impl OneWayIn {
    /// `None` for the recovery link.
    fn chosen(self) -> Option<WayIn> {
        (self.session.map(WayIn::Session))
            .or(self.passkey.map(WayIn::Passkey))
            .or(self.app_password.map(WayIn::AppPassword))
            .or(self.factor.map(WayIn::Factor))
    }
}

const OPERATOR: &RequestContext = &RequestContext::OPERATOR;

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

/// Asks a question about the account, which stands for `{}`.
async fn ask(
    question: &str,
    account: &Account,
    accounts: &Accounts,
    terminal: Terminal,
) -> Result<()> {
    let role = match accounts.operators().includes(account).await? {
        true => ", an operator",
        false => "",
    };
    let name = format!("{} ({}{role})", account.shown_handle(), account.did);
    terminal.confirm(&question.replace("{}", &name))
}

async fn print_changed(account: &Account, accounts: &Accounts, terminal: Terminal) -> Result<()> {
    let mut result = describe(account);
    if accounts.status().awaits_host(account).await? {
        tracing::warn!(
            "its host has not taken every change yet; the server goes on trying, and `doctor` says why"
        );
        result["awaitsHost"] = true.into();
    }
    terminal.fields(result)
}

async fn moderate(
    action: BulkAction,
    whom: OneOrMany,
    accounts: &Accounts,
    terminal: Terminal,
) -> Result<()> {
    let Some(name) = whom.account else {
        let filter = whom.selection.filter(accounts).await?;
        return many::change(action, filter, whom.dry_run, accounts, terminal).await;
    };
    let account = find(accounts, name).await?;
    if whom.dry_run {
        let filter = AccountFilter {
            among: Some(vec![account.id]),
            ..AccountFilter::default()
        };
        return many::change(action, filter, true, accounts, terminal).await;
    }
    let question = match action {
        BulkAction::TakeDown { .. } => Some("Take down {} and end its sessions?"),
        BulkAction::Restore => None,
        BulkAction::Delete => Some("Delete {} for good?"),
    };
    if let Some(question) = question {
        ask(question, &account, accounts, terminal).await?;
    }
    let status = accounts.status();
    let changed = status.change_as_admin(OPERATOR, &account, vec![action.change()]);
    print_changed(&changed.await?, accounts, terminal).await
}

pub async fn run(command: Command, accounts: &Accounts, terminal: Terminal) -> Result<()> {
    // Finds the account and, if the step destroys something, asks first.
    let target = async |name, question: Option<&str>| {
        let account = find(accounts, name).await?;
        if let Some(question) = question {
            ask(question, &account, accounts, terminal).await?;
        }
        anyhow::Ok(account)
    };
    let vouch = async |account: Account, email| {
        accounts
            .admin()
            .vouch_for_email(OPERATOR, &account, email)
            .await?;
        accounts.get(account.did).await
    };
    let account = match command {
        Command::List(arguments) => return many::list(arguments, accounts, terminal).await,
        Command::Takedowns => return many::takedowns(accounts, terminal).await,
        Command::Show { account } => {
            return details::show(&target(account, None).await?, accounts, terminal).await;
        }
        Command::Revoke { account, way } => {
            let account = target(account, Some("Revoke that for {}?")).await?;
            match way.chosen() {
                Some(way) => accounts.access().revoke(OPERATOR, &account, way).await?,
                None => accounts.recovery_links().revoke(OPERATOR, &account).await?,
            }
            return terminal.report(json!({ "did": account.did, "revoked": true }), "Revoked.");
        }
        Command::RecoveryLink { account } => {
            let question =
                "Let whoever has the link take over {}? Check first that its owner is asking.";
            let account = target(account, Some(question)).await?;
            let link = accounts.recovery_links().create(OPERATOR, &account).await?;
            let (url, end) = (link.url.expose_secret(), link.expires_at);
            let sentence = format!("{url}\nIt works once, until {}.", end.to_minute());
            return terminal.report(json!({ "url": url, "expiresAt": end }), sentence);
        }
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
        Command::Takedown { whom, reference } => {
            return moderate(BulkAction::TakeDown { reference }, whom, accounts, terminal).await;
        }
        Command::Suspend {
            account,
            days,
            until,
            reference,
        } => {
            let until = until.or(days.map(|days| accounts.now() + days * DAY));
            let account = target(account, Some("Suspend {} and end its sessions?")).await?;
            if account.status == AccountStatus::Takendown {
                terminal.confirm("It is taken down for good. Let it come back by itself?")?;
                tracing::warn!("this replaces a takedown that had no end");
            }
            let reference = reference.or(account.takedown_ref.clone());
            let change = StatusChange::TakeDown { reference, until };
            accounts
                .status()
                .change_as_admin(OPERATOR, &account, vec![change])
                .await?
        }
        Command::Restore(whom) => {
            return moderate(BulkAction::Restore, whom, accounts, terminal).await;
        }
        Command::Delete(whom) => {
            return moderate(BulkAction::Delete, whom, accounts, terminal).await;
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
    print_changed(&account, accounts, terminal).await
}
