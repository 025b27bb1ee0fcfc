use anyhow::{Result, anyhow};
use clap::Subcommand;
use pds_crypto::random;
use pds_mail::Letter;
use pds_types::{Email, Handle};

use crate::settings::{Vars, mail, service};

#[derive(Subcommand)]
pub enum Command {
    /// Send a mail through the configured backend, and say what is likely wrong if that fails
    Test { address: Email },
}

pub async fn run(Command::Test { address }: Command, vars: &Vars) -> Result<()> {
    let (config, mailer) = (service::read(vars)?, mail::read(vars)?);
    let message = config.letterhead.compose(&Letter::Test, &address, &Handle::invalid())?;
    mailer
        .send(&random::id(), &message)
        .await
        .map_err(|error| anyhow!("could not send by {mailer}: {error}"))?;
    match mailer {
        pds_mail::Mailer::Console => {
            println!("No mail backend is set, so the mail was only logged. See PDS_EMAIL_BACKEND.")
        }
        _ => println!("Sent to {address} by {mailer}."),
    }
    Ok(())
}
