use pds_accounts::sessions::control::{SessionEntry, SessionKind};

use super::prelude::*;

pub async fn show(request: &PageRequest) -> Outcome<Page> {
    let caller = request.caller_even_if_deactivated()?;
    let cursor = Some(request.parameter("cursor")).filter(|cursor| !cursor.is_empty());
    let (entries, next) = request
        .accounts
        .sessions()
        .list(&caller, cursor, 50)
        .await?;
    let row = |SessionEntry {
                   session,
                   origin,
                   app_password,
                   client_id,
                   refreshed_at,
               }| {
        let is_current = caller.session_id() == Some(&session.id);
        let title = match (session.kind, app_password) {
            (_, Some(name)) => format!("App password “{name}”"),
            (SessionKind::OAuth, _) => client_id.unwrap_or_default(),
            (SessionKind::Browser, _) => "Browser".to_owned(),
            (SessionKind::Bearer | SessionKind::OldAccess, _) => {
                "App with your main password".to_owned()
            }
        };
        let refreshed = refreshed_at.filter(|&at| at > session.created_at);
        Row::new(title)
            .badge(is_current.then_some("This one"))
            .detail(format!("Signed in {}", session.created_at.to_minute()))
            .detail(refreshed.map(|at| format!("Last refreshed {}", at.to_minute())))
            .detail(came_from(origin.address, origin.user_agent))
            .form(
                (!is_current).then(|| Form::new("revoke", "End").hidden("id", session.id).quiet()),
            )
    };
    let mut page = Page::in_account("Sessions")
        .text("Where you are signed in. End any that you do not know.")
        .rows(entries.into_iter().map(row));
    if let Some(next) = next {
        page = page.link(
            link("/account/sessions", &[("cursor", &next)]),
            "Older sessions",
        );
    }
    let app_passwords = Field::checkbox("revoke_app_passwords", "Revoke my app passwords too")
        .hint("Otherwise the tools that have one can sign in again.");
    Ok(page.form(
        Form::new("revoke-others", "End all other sessions")
            .field(app_passwords)
            .quiet(),
    ))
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
        _ => return Err(unknown_form()),
    }
    done("/account/sessions", "revoked")
}
