//! Leads a member to set up what their group requires.

use pds_accounts::account::reminders::explanation;
use pds_accounts::sessions::requirement::Requirement;

use super::prelude::*;

pub async fn show(request: &PageRequest, _: User) -> PageResult<Page> {
    let Some(demand) = request.unmet_demand() else {
        return Ok(
            Page::signed_in(message!("check-up-done")).button(request.next(), message!("continue"))
        );
    };
    let now = request.accounts.now();
    let way = |title, icon, text, path| {
        let row = Row::new(title).icon(icon).detail(text);
        row.link(link(path, &[("next", &request.next())]), message!("set-up"))
    };
    let has_passkeys = request.accounts.config().relying_party.is_some();
    let ways = [
        has_passkeys.then(|| {
            way(
                message!("passkeys-title"),
                Icon::Key,
                message!("required-passkey-text"),
                paths::PASSKEYS,
            )
        }),
        (demand.requirement == Requirement::SecondFactor).then(|| {
            way(
                message!("two-factor-title"),
                Icon::Shield,
                message!("two-factor-text"),
                paths::TWO_FACTOR,
            )
        }),
    ];
    let page = Page::signed_in(message!("required-title"))
        .text(explanation(&demand, now))
        .rows(ways.into_iter().flatten());
    Ok(match now < demand.due_at {
        true => page.link(request.next(), message!("later")),
        false => page,
    })
}
