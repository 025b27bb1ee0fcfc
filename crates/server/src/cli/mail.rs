use anyhow::{Result, anyhow};
use clap::Subcommand;
use pds_crypto::random;
use pds_i18n::Language;
use pds_mail::{Letter, Mailer};
use pds_types::{Email, Handle};
use serde_json::json;

use super::terminal::Terminal;
use crate::settings::{Vars, mail, service};

#[derive(Subcommand)]
pub enum Command {
    /// Send a mail through the configured backend, and say what is likely wrong if that fails
    Test { address: Email },
}

pub async fn run(
    Command::Test { address }: Command,
    vars: &Vars,
    terminal: Terminal,
) -> Result<()> {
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
