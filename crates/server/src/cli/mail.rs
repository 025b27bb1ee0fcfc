use anyhow::{Result, anyhow};
use clap::Subcommand;
use pds_accounts::Accounts;
use pds_crypto::random;
use pds_i18n::Language;
use pds_mail::{Letter, Mailer};
use pds_types::{Email, Handle};
use serde_json::json;

use super::terminal::Terminal;
use crate::settings::{Vars, mail, service};

const MOST_LISTED: i64 = 1000;

#[derive(Subcommand)]
pub enum Command {
    /// Send a mail through the configured backend, and say what is likely wrong if that fails
    Test { address: Email },
    /// List the next 1000 mails that wait to be sent, without what they say
    Queue,
}

pub async fn queue(accounts: &Accounts, terminal: Terminal) -> Result<()> {
    let waiting = accounts.admin().waiting_mail(MOST_LISTED).await?;
    let rows = waiting.iter().map(|mail| {
        json!({ "handle": mail.account.handle, "did": mail.account.did, "attempts": mail.attempts, "dueAt": mail.due_at })
    });
    terminal.table(&["handle", "attempts", "dueAt"], rows.collect())
}

pub async fn test(address: Email, vars: &Vars, terminal: Terminal) -> Result<()> {
    let config = service::read(vars)?;
    let mailer = mail::read(vars)?;
    let message = config.letterhead.compose(
        &Letter::Test,
        &address,
        &Handle::invalid(),
        Language::ENGLISH,
    )?;
    mailer
        .send(&random::id(), &message)
        .await
        .map_err(|error| anyhow!("could not send by {mailer}: {error}"))?;
    let sentence = match mailer {
        Mailer::Console => {
            "Warning: the console backend only logs mail, so none was sent. See PDS_EMAIL_BACKEND."
                .to_owned()
        }
        _ => format!("Sent to {address} by {mailer}."),
    };
    terminal.report(
        json!({ "to": address, "backend": mailer.to_string() }),
        sentence,
    )
}
