use pds_accounts::foundation::audit::{AuditEntry, AuditRow};
use pds_accounts::foundation::error::status_label;
use pds_i18n::{Language, came_from};

use super::prelude::*;

/// The detail of these is a name, and so the same in every language.
const WITH_A_NAME: [&str; 11] = [
    "app-authorized",
    "app-password-created",
    "app-password-revoked",
    "database-session",
    "group-joined",
    "group-left",
    "handle-changed",
    "handle-released",
    "host-changed",
    "passkey-added",
    "passkey-removed",
];

#[derive(Deserialize)]
struct Query {
    before: String,
}

pub async fn show(request: &PageRequest, user: UserOrDeactivated) -> PageResult<Page> {
    let before = request.query::<Query>()?.before.parse().ok();
    let activity = request.accounts.activity();
    let (entries, next) = activity.own_page(&user, before, 30).await?;
    let page = Page::in_account(message!("activity-title"))
        .text(message!("activity-text"))
        .rows(entries.into_iter().map(|entry| row(request, entry)));
    Ok(match next {
        Some(id) => page.link(
            link(paths::ACTIVITY, &[("before", &id.to_string())]),
            message!("older"),
        ),
        None => page,
    })
}

pub fn row(request: &PageRequest, AuditEntry { row, .. }: AuditEntry) -> Row {
    let key = format!("action-{}", row.action);
    let title = match Language::ENGLISH.has(&key) {
        true => Message::Keyed {
            key: key.into(),
            arguments: Vec::new(),
        },
        false => Message::literal(&row.action),
    };
    let by = match row.actor.as_str() {
        "user" => None,
        "system" => Some(message!("by-system")),
        _ => Some(message!("by-admin")),
    };
    Row::new(title)
        .badge(by)
        .detail(detail(request, &row))
        .detail(when(request, row.created_at))
        .detail(came_from(row.address, row.user_agent))
}

/// The log is kept in English. A remark that has no translation is shown only in that.
fn detail(request: &PageRequest, row: &AuditRow) -> Option<Message> {
    let detail = row.detail.as_deref()?;
    if WITH_A_NAME.contains(&row.action.as_str()) {
        return Some(Message::literal(detail));
    }
    match detail {
        "authenticator app" => Some(message!("factor-app")),
        "code by email" => Some(message!("factor-email")),
        "wrong password" => Some(message!("wrong-password")),
        "wrong second factor" => Some(message!("wrong-code")),
        "session ended" => Some(message!("replay-ended-session")),
        _ if row.action == "status-changed" => detail.parse().ok().map(status_label),
        _ => (request.language.get() == Language::ENGLISH).then(|| Message::literal(detail)),
    }
}
