//! The flags that choose many accounts.

use anyhow::{Context, Result, ensure};
use pds_accounts::Accounts;
use pds_accounts::account::admin::search::{self, AccountFilter};
use pds_types::{AccountStatus, Clock, Invalid, Slug, SystemClock, Timestamp};

/// An account must fit them all.
#[derive(clap::Args)]
#[command(next_help_heading = "Choosing many accounts")]
pub struct Selection {
    /// Such as 2030-01-31, 2030-01-31T12:00 (both in UTC), or 3h for three hours ago
    #[arg(long, value_name = "TIME", value_parser = time)]
    created_after: Option<Timestamp>,
    /// Takes the same forms
    #[arg(long, value_name = "TIME", value_parser = time)]
    created_before: Option<Timestamp>,
    /// Its email address is not confirmed
    #[arg(long)]
    unconfirmed: bool,
    /// It came without an invite code
    #[arg(long)]
    uninvited: bool,
    /// Its email address is at this domain, or below it
    #[arg(long, value_name = "DOMAIN", value_parser = term)]
    email_domain: Option<String>,
    /// Part of its handle or email address
    #[arg(long, value_name = "TEXT", value_parser = term)]
    search: Option<String>,
    /// active, deactivated, takendown, suspended or deleted
    #[arg(long, value_delimiter = ',')]
    status: Vec<AccountStatus>,
    #[arg(long)]
    group: Option<Slug>,
    /// It signed up with this invite code
    #[arg(long, value_name = "CODE")]
    invite: Option<String>,
    /// It is still down by this bulk takedown; `account takedowns` lists them
    #[arg(long, value_name = "ID")]
    bulk: Option<i64>,
}

pub fn time(typed: &str) -> Result<Timestamp, Invalid> {
    Timestamp::typed(typed, SystemClock.now())
}

/// An empty one, as from an unset variable, would choose everybody.
fn term(typed: &str) -> Result<String, Invalid> {
    search::term(typed).ok_or(Invalid("must not be empty"))
}

impl Selection {
    pub async fn filter(self, accounts: &Accounts) -> Result<AccountFilter> {
        let span = self.created_after.zip(self.created_before);
        ensure!(
            span.is_none_or(|(after, before)| after < before),
            "--created-after must be earlier than --created-before"
        );
        if let Some(group) = &self.group {
            accounts.groups().named(group).await?;
        }
        if let Some(id) = self.bulk {
            ensure!(
                accounts.bulk().has_takedown(id).await?,
                "there is no bulk takedown {id}"
            );
        }
        let invite = match &self.invite {
            Some(code) => Some(
                accounts
                    .invites()
                    .id_of(code)
                    .await?
                    .context("there is no such invite code")?,
            ),
            None => None,
        };
        Ok(AccountFilter {
            invite,
            text: self.search,
            statuses: self.status,
            created_after: self.created_after,
            created_before: self.created_before,
            is_unconfirmed: self.unconfirmed,
            is_uninvited: self.uninvited,
            email_domain: self.email_domain,
            group: self.group,
            bulk_takedown: self.bulk,
            ..AccountFilter::default()
        })
    }
}
