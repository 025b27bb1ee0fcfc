use pds_accounts::sessions::control::{SessionEntry, SessionKind};
use pds_i18n::{DeviceKind, came_from};

use super::prelude::*;
use crate::waiting_app::client_name;

#[derive(Deserialize)]
struct Query {
    cursor: String,
}

pub async fn show(request: &PageRequest, user: UserOrDeactivated) -> PageResult<Page> {
    let Query { cursor } = request.query()?;
    let (mut entries, next) = request
        .accounts
        .sessions()
        .list(&user, given(&cursor), 50)
        .await?;
    entries.sort_by_key(|entry| user.session_id() != Some(&entry.session.id));
    let with_control = |entry: SessionEntry| {
        if user.session_id() == Some(&entry.session.id) {
            return row(request, entry).state((Tone::Info, message!("session-current")));
        }
        let end = Form::new("revoke", message!("session-end")).hidden("id", &entry.session.id);
        row(request, entry).form(end.quiet())
    };
    let mut page = Page::in_account(message!("sessions-title"))
        .text(message!("sessions-text"))
        .rows(entries.into_iter().map(with_control));
    if let Some(next) = next {
        page = page.link(
            link(paths::SESSIONS, &[("cursor", &next)]),
            message!("older"),
        );
    }
    let app_passwords = Field::checkbox("revoke_app_passwords", message!("revoke-app-passwords"))
        .hint(message!("sessions-app-passwords-hint"));
    let end_others = Form::new("revoke-others", message!("sessions-end-others"))
        .asking(message!("ask-end-others"))
        .field(app_passwords);
    page = page
        .heading(message!("sessions-lost-title"))
        .text(message!("sessions-lost-text"))
        .form(end_others.dangerous());
    if !request.accounts.config().login_notices || !user.account.status.is_active() {
        return Ok(page);
    }
    let switch = match user.account.login_notices {
        true => Form::new("notices-off", message!("login-notices-off")).sensitive(),
        false => Form::new("notices-on", message!("login-notices-on")),
    };
    Ok(page
        .heading(message!("login-notices-title"))
        .state(on_or_off(user.account.login_notices))
        .form(switch.quiet()))
}

pub fn row(request: &PageRequest, entry: SessionEntry) -> Row {
    let SessionEntry {
        session,
        origin,
        app_password,
        client_id,
        app_name,
        refreshed_at,
    } = entry;
    let device = match origin.user_agent.as_deref().map(DeviceKind::of) {
        Some(DeviceKind::Phone) => Icon::Phone,
        Some(DeviceKind::Tablet) => Icon::Tablet,
        Some(DeviceKind::Computer) => Icon::Computer,
        _ if session.kind == SessionKind::Browser => Icon::Computer,
        Some(DeviceKind::Program) | None => Icon::Program,
    };
    let (icon, title) = match (session.kind, app_password, &client_id) {
        (_, Some(name), _) => (device, message!("session-app-password", name = &name)),
        (_, _, Some(client)) => (Icon::App, client_name(client)),
        (SessionKind::OpenId, ..) => (Icon::App, Message::Literal(app_name.unwrap_or_default())),
        (SessionKind::Database, ..) => (Icon::App, message!("session-database")),
        (SessionKind::Browser, ..) => (device, message!("session-browser")),
        _ => (device, message!("session-main-password")),
    };
    // A development client's URL holds only its settings.
    let client_url = client_id.filter(|url| url.starts_with("https:"));
    let refreshed = refreshed_at.filter(|&at| at > session.created_at);
    Row::new(title)
        .icon(icon)
        .detail(came_from(origin.address, origin.user_agent))
        .detail(message!(
            "session-began",
            time = when(request, session.created_at)
        ))
        .detail(refreshed.map(|at| message!("last-used", time = when(request, at))))
        .detail(client_url.map(Message::Literal))
}

#[derive(Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Action {
    Revoke { id: String },
    RevokeOthers { revoke_app_passwords: Tick },
    NoticesOn,
    NoticesOff,
}

pub async fn submit(
    request: &PageRequest,
    user: UserOrDeactivated,
    action: Action,
) -> PageResult<Answer> {
    let accounts = &request.accounts;
    let notice = match action {
        Action::Revoke { id } => {
            accounts.sessions().revoke(&user, id).await?;
            "revoked"
        }
        Action::RevokeOthers {
            revoke_app_passwords,
        } => {
            match revoke_app_passwords {
                Tick(true) => accounts.recovery().rotate_credentials(&user).await?,
                Tick(false) => accounts.sessions().revoke_all(&user, true).await?,
            }
            "revoked"
        }
        Action::NoticesOn => {
            accounts
                .preferences()
                .switch_login_notices(&user, true)
                .await?;
            "saved"
        }
        Action::NoticesOff => {
            let caller = request.recent_caller().await?;
            accounts
                .preferences()
                .switch_login_notices(&caller, false)
                .await?;
            "saved"
        }
    };
    done(paths::SESSIONS, notice)
}
