use pds_accounts::foundation::audit::AuditEntry;

use super::prelude::*;

/// `app-password-created` as `App password created`.
fn in_words(action: &str) -> String {
    let (first, rest) = action.split_at_checked(1).unwrap_or_default();
    first.to_uppercase() + &rest.replace('-', " ")
}

pub async fn show(request: &PageRequest) -> Outcome<Page> {
    let (entries, next) = request
        .accounts
        .activity()
        .own_page(
            &request.caller()?,
            request.parameter("before").parse().ok(),
            30,
        )
        .await?;
    let row = |AuditEntry { row, .. }| {
        let title = row
            .detail
            .iter()
            .fold(in_words(&row.action), |title, detail| {
                format!("{title}: {detail}")
            });
        let by = match row.actor.as_str() {
            "user" => None,
            "system" => Some("Automatic"),
            _ => Some("By an admin"),
        };
        Row::new(title)
            .badge(by)
            .detail(row.created_at.to_minute())
            .detail(came_from(row.address, row.user_agent))
    };
    let page = Page::in_account("Activity")
        .text("Sign-ins and changes to your account, newest first.")
        .rows(entries.into_iter().map(row));
    Ok(match next {
        Some(id) => page.link(format!("/account/activity?before={id}"), "Older activity"),
        None => page,
    })
}
