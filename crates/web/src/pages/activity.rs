use pds_accounts::foundation::audit::{AuditEntry, AuditRow};
use pds_accounts::foundation::audit_subject::Subject;
use pds_accounts::foundation::error::status_label;
use pds_i18n::{Language, came_from};
use pds_types::Timestamp;

use super::prelude::*;
use crate::waiting_app::client_name;

/// The detail of these is a name or someone's own words, and so the same in every language.
const WITH_A_NAME: [&str; 14] = [
    "app-password-created",
    "app-password-revoked",
    "content-restored",
    "content-taken-down",
    "database-session",
    "group-joined",
    "group-left",
    "group-requirement-missed",
    "handle-changed",
    "handle-released",
    "host-changed",
    "mail-sent",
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

pub fn title(action: &str) -> Message {
    let key = format!("action-{action}");
    match Language::ENGLISH.has(&key) {
        true => Message::Keyed {
            key: key.into(),
            arguments: Vec::new(),
        },
        false => Message::literal(action),
    }
}

fn row(request: &PageRequest, AuditEntry { row, .. }: AuditEntry) -> Row {
    let by = match row.actor.as_str() {
        "user" => None,
        "system" => Some(message!("by-system")),
        _ => Some(message!("by-admin")),
    };
    let (icon, tone) = look_of(&row.action);
    Row::new(title(&row.action))
        .icon(icon)
        .tone(tone)
        .badge(by)
        .detail(Subject::of(&row).map(describe))
        .detail(remark(&row))
        .detail(when(request, row.created_at))
        .detail(came_from(row.address, row.user_agent))
}

fn look_of(action: &str) -> (Icon, Tone) {
    let icon = match action.split('-').next().unwrap_or_default() {
        _ if ["login-failed", "refresh-replayed"].contains(&action) => {
            return (Icon::Alert, Tone::Warning);
        }
        _ if action.starts_with("app-password") => Icon::Program,
        "app" | "database" => Icon::App,
        "email" | "mail" => Icon::Mail,
        "group" | "operator" => Icon::People,
        "handle" | "identity" => Icon::At,
        "login" => Icon::Enter,
        "logout" | "sessions" | "status" | "deletion" => Icon::Power,
        "passkey" => Icon::Key,
        "password" => Icon::Lock,
        "second" | "recovery" => Icon::Shield,
        _ => Icon::Clock,
    };
    (icon, Tone::Neutral)
}

pub fn describe(subject: Subject) -> Message {
    match subject {
        Subject::App(url) if url.starts_with("http:") || url.starts_with("https:") => {
            client_name(&url)
        }
        Subject::Address(name) | Subject::App(name) | Subject::Reason(name) => {
            Message::Literal(name)
        }
        Subject::AppPassword(name) => message!("session-app-password", name = &name),
        Subject::Passkey(name) => message!("passkey-named", name = &name),
    }
}

/// The log is kept in English, for operators. Only what has a translation is shown.
pub fn remark(row: &AuditRow) -> Option<Message> {
    let detail = row.detail.as_deref()?;
    let is_a_count = |text: &str| text.parse::<u32>().is_ok();
    Some(match (row.action.as_str(), detail) {
        ("app-password-revoked", _) if detail.strip_prefix("all ").is_some_and(is_a_count) => {
            message!("remark-all")
        }
        (action, _) if WITH_A_NAME.contains(&action) => Message::literal(detail),
        ("status-changed", _) => status_label(detail.parse().ok()?),
        ("deletion-scheduled", _) => date(Timestamp::from_minute(detail)?),
        ("app-revoked", _) if detail.ends_with("(its code was used twice)") => {
            message!("remark-code-reused")
        }
        (_, "authenticator app" | "authenticator app removed") => message!("factor-app"),
        (_, "code by email") => message!("factor-email"),
        (_, "codes by email turned off") => message!("remark-email-codes-off"),
        (_, "recovery codes") => message!("recovery-codes"),
        (_, "wrong password" | "wrong password while signed in") => message!("wrong-password"),
        (_, "wrong second factor") => message!("wrong-code"),
        (_, "session ended") => message!("replay-ended-session"),
        (_, "all") => message!("remark-all"),
        (_, "all others") => message!("remark-all-others"),
        (_, "reset by mail") => message!("remark-by-mail"),
        (_, "with an undo link") => message!("undo-title"),
        (_, "with a recovery link") => message!("recovery-link"),
        (_, "dormant, with a mailed code") => message!("remark-by-mail"),
        (_, "on") => message!("on"),
        (_, "off") => message!("off"),
        _ => return None,
    })
}
