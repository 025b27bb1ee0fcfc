use pds_accounts::sessions::control::{SessionEntry, SessionKind};
use pds_words::came_from;

use super::prelude::*;

pub async fn show(request: &PageRequest) -> Outcome<Page> {
    let caller = request.caller_even_if_deactivated()?;
    let cursor = Some(request.parameter("cursor")).filter(|cursor| !cursor.is_empty());
    let (entries, next) = request
        .accounts
        .sessions()
        .list(&caller, cursor, 50)
        .await?;
    let with_control = |entry: SessionEntry| {
        if caller.session_id() == Some(&entry.session.id) {
            return row(request, entry).badge(words!("session-current"));
        }
        let end = Form::new("revoke", words!("session-end")).hidden("id", &entry.session.id);
        row(request, entry).form(end.quiet())
    };
    let mut page = Page::in_account(words!("sessions-title"))
        .text(words!("sessions-text"))
        .rows(entries.into_iter().map(with_control));
    if let Some(next) = next {
        page = page.link(link(paths::SESSIONS, &[("cursor", &next)]), words!("older"));
    }
    let app_passwords = Field::checkbox("revoke_app_passwords", words!("revoke-app-passwords"))
        .hint(words!("sessions-app-passwords-hint"));
    let end_others = Form::new("revoke-others", words!("sessions-end-others")).field(app_passwords);
    page = page.form(end_others.quiet());
    if !request.accounts.config().login_notices || !caller.account.status.is_active() {
        return Ok(page);
    }
    let switch = match caller.account.login_notices {
        true => Form::new("notices-off", words!("login-notices-off")).sensitive(),
        false => Form::new("notices-on", words!("login-notices-on")),
    };
    Ok(page
        .heading(words!("login-notices-title"))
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
    let title = match (session.kind, app_password, client_id) {
        (_, Some(name), _) => words!("session-app-password", name = &name),
        // A development client's URL holds only its settings.
        (_, _, Some(client)) if client.starts_with("http:") => words!("local-program"),
        (_, _, Some(client)) => Words::Literal(client),
        (SessionKind::OpenId, ..) => Words::Literal(app_name.unwrap_or_default()),
        (SessionKind::Database, ..) => words!("session-database"),
        (SessionKind::Browser, ..) => words!("session-browser"),
        _ => words!("session-main-password"),
    };
    let refreshed = refreshed_at.filter(|&at| at > session.created_at);
    Row::new(title)
        .detail(words!(
            "session-began",
            time = when(request, session.created_at)
        ))
        .detail(refreshed.map(|at| words!("last-used", time = when(request, at))))
        .detail(came_from(origin.address, origin.user_agent))
}

pub async fn submit(request: &PageRequest) -> Outcome<Answer> {
    let sessions = request.accounts.sessions();
    let caller = request.caller_even_if_deactivated()?;
    match request.field("do") {
        "revoke" => {
            sessions
                .revoke(&caller, request.field("id").to_owned())
                .await?
        }
        "revoke-others" if request.is_ticked("revoke_app_passwords") => {
            request
                .accounts
                .recovery()
                .rotate_credentials(&caller)
                .await?
        }
        "revoke-others" => sessions.revoke_all(&caller, true).await?,
        switch @ ("notices-on" | "notices-off") => {
            let on = switch == "notices-on";
            let caller = if on {
                caller
            } else {
                request.recent_caller().await?
            };
            request
                .accounts
                .preferences()
                .switch_login_notices(&caller, on)
                .await?;
            return done(paths::SESSIONS, "saved");
        }
        _ => return Err(unknown_form()),
    }
    done(paths::SESSIONS, "revoked")
}
