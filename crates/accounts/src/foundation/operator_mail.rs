//! Telling the operators of something that needs them.

use std::time::Duration;

use pds_i18n::{Message, message};
use pds_mail::Letter;
use pds_store as store;

use super::transaction::Transaction;
use super::{outbox, single_use};
use crate::Result;

pub(crate) struct Alert<'a> {
    /// Alerts with the same subject count as repeats.
    pub subject: &'a str,
    pub at_most_every: Duration,
    pub title: Message,
    pub text: Message,
    /// Of the console.
    pub page: &'static str,
}

pub(crate) fn send(tx: &mut Transaction, alert: Alert) -> Result<()> {
    if !single_use::is_first_use(tx, "alert", alert.subject, tx.now + alert.at_most_every)? {
        return Ok(());
    }
    let Alert {
        title, text, page, ..
    } = alert;
    let letter = Letter::Notice {
        title,
        text,
        page,
        label: message!("admin-title"),
    };
    for id in store::operators::all(tx.db)? {
        if let Some(operator) = store::accounts::get(tx.db, id)? {
            outbox::notify(tx, &operator, &letter)?;
        }
    }
    Ok(())
}
