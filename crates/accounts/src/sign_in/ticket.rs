//! Stands in for the password while a page asks for the second factor.

use std::time::Duration;

use pds_types::{Did, MINUTE};
use serde::{Deserialize, Serialize};

use super::password::VerifiedPassword;
use crate::foundation::context::Context;
use crate::foundation::tickets::{Stub, Ticket};
use crate::{Account, Error, Result};

const TICKET_LIFETIME: Duration = MINUTE.saturating_mul(15);

#[derive(Serialize, Deserialize)]
struct RightPassword {
    did: Did,
    password_version: i64,
}

/// It opens only in the browser that it was sealed for.
pub(super) fn seal(
    context: &Context,
    password: VerifiedPassword,
    browser_id: &str,
) -> Result<String> {
    let content = RightPassword {
        did: password.account.did,
        password_version: password.account.password_version,
    };
    Ticket::new(context, TICKET_LIFETIME, content).seal(context, &purpose(browser_id))
}

pub(super) async fn open(
    context: &Context,
    sealed: &str,
    browser_id: &str,
) -> Result<(Stub, VerifiedPassword)> {
    let ticket = Ticket::<RightPassword>::open(context, &purpose(browser_id), sealed);
    let Ticket { stub, content } = ticket.ok_or(Error::ReauthenticationRequired)?;
    let account = context.get_account(&content.did).await?;
    Ok((
        stub,
        VerifiedPassword::earlier(account, content.password_version),
    ))
}

/// `None` unless a right code would still finish the sign-in.
pub(super) async fn account_of(
    context: &Context,
    sealed: &str,
    browser_id: &str,
) -> Result<Option<Account>> {
    let Some(ticket) = Ticket::<RightPassword>::open(context, &purpose(browser_id), sealed) else {
        return Ok(None);
    };
    let account = context.get_account(&ticket.content.did).await?;
    let is_good = account.password_version == ticket.content.password_version
        && !ticket.stub.is_spent(context).await?;
    Ok(is_good.then_some(account))
}

fn purpose(browser_id: &str) -> String {
    format!("sign-in ticket of {browser_id}")
}
