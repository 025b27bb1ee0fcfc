//! How the console's pages show an account.

use pds_accounts::Account;
use pds_accounts::foundation::error::status_label;
use pds_types::AccountStatus;

use crate::pages::prelude::*;

pub fn url(account: &Account) -> String {
    link(paths::ADMIN_ACCOUNT, &[("did", account.did.as_str())])
}

pub fn state_of(status: AccountStatus) -> (Tone, Message) {
    let tone = match status {
        AccountStatus::Active => Tone::Good,
        _ if status.is_restricted() => Tone::Bad,
        _ => Tone::Neutral,
    };
    (tone, status_label(status))
}

/// Under the columns for the handle, the address, the status and the time of joining.
pub fn row(request: &PageRequest, account: &Account) -> TableRow {
    let name = match account.handle {
        Some(_) => at_handle(account),
        None => Message::literal(&account.did),
    };
    let is_unconfirmed = account.email.is_some() && !account.email_confirmed();
    let cells = [
        Cell::new(name).link(url(account)),
        Cell::new(account.email.as_ref().map(Message::literal))
            .badge(is_unconfirmed.then(|| (Tone::Neutral, message!("not-confirmed")))),
        Cell::new(None).badge(state_of(account.status)),
        Cell::new(when(request, account.created_at)),
    ];
    TableRow {
        id: (account.status != AccountStatus::Deleted).then_some(account.id),
        ..TableRow::of(cells)
    }
}
