//! The part of an account's page that lists every way into it.

use pds_accounts::Account;
use pds_accounts::account::admin::access::WaysIn;
use pds_accounts::sessions::requirement;

use super::naming;
use crate::pages::prelude::*;
use crate::pages::{app_passwords, check_up, passkeys, sessions};

const SESSIONS_SHOWN: i64 = 20;

#[derive(Deserialize)]
struct Query {
    cursor: String,
}

fn revoke(name: &'static str, id: &str) -> Form {
    let form = Form::new(name, message!("revoke")).hidden("id", id);
    form.asking(message!("ask-admin-revoke")).dangerous()
}

/// An operator changes their own on their own pages, which say what that costs.
pub fn credentials(
    page: Page,
    request: &PageRequest,
    account: &Account,
    ways: &WaysIn,
    is_own: bool,
) -> Page {
    let factor = |title, icon, id, is_on: bool| {
        let form = (is_on && !is_own).then(|| revoke("revoke-factor", id));
        Row::new(title)
            .icon(icon)
            .state(on_or_off(is_on))
            .form(form)
    };
    let codes = Row::new(message!("recovery-codes"))
        .icon(Icon::Codes)
        .state(check_up::codes_left(ways.recovery_codes));
    let factors = [
        Row::new(message!("password"))
            .icon(Icon::Lock)
            .state(on_or_off(!account.passwordless)),
        factor(
            message!("factor-app"),
            Icon::Shield,
            "authenticator",
            ways.has_authenticator,
        ),
        factor(
            message!("factor-email"),
            Icon::Mail,
            "email",
            account.email_factor,
        ),
    ];
    let codes = (ways.has_authenticator || account.passwordless).then_some(codes);
    let keys = ways.passkeys.iter().map(|it| {
        passkeys::row(request, it).form((!is_own).then(|| revoke("revoke-passkey", &it.id)))
    });
    let app_passwords = ways
        .app_passwords
        .iter()
        .map(|it| app_passwords::row(request, it).form(revoke("revoke-app-password", &it.name)));
    page.half(message!("nav-signing-in"))
        .rows(factors.into_iter().chain(codes))
        .half(message!("passkeys-title"))
        .rows_or_none(keys)
        .half(message!("app-passwords-title"))
        .rows_or_none(app_passwords)
}

pub async fn groups(page: Page, request: &PageRequest, ways: &WaysIn) -> PageResult<Page> {
    let row = |group: &pds_types::Slug| {
        let leave =
            Form::new("leave", message!("admin-group-remove")).hidden("group", group.as_str());
        Row::new(Message::literal(group))
            .icon(Icon::People)
            .form(leave.quiet())
    };
    let mut page = page
        .half(message!("admin-groups"))
        .rows_or_none(ways.groups.iter().map(row));
    if let Some(demand) = &ways.unmet {
        page = page.callout(
            Tone::Warning,
            message!(
                "admin-unmet",
                what = requirement::label(demand.requirement),
                time = date(demand.due_at)
            ),
        );
    }
    let all = request.accounts.groups().list().await?.into_iter();
    let others = all
        .map(|(group, _)| group.name)
        .filter(|name| !ways.groups.contains(name));
    let choices = Vec::from_iter(others.map(|name| (name.clone(), Message::literal(name))));
    if choices.is_empty() {
        return Ok(page);
    }
    let join = Form::new("join", message!("admin-group-add")).field(Field::choice(
        "group",
        message!("admin-group"),
        choices,
    ));
    Ok(page.form(join.in_a_line().quiet()))
}

pub async fn sessions(page: Page, request: &PageRequest, account: &Account) -> PageResult<Page> {
    let Query { cursor } = request.query()?;
    let (live, next) = request
        .accounts
        .access()
        .sessions(account, given(&cursor), SESSIONS_SHOWN)
        .await?;
    let own_session = request.caller()?.session_id().map(str::to_owned);
    let is_any = !live.is_empty();
    let rows = live.into_iter().map(|entry| {
        let end =
            Form::new("revoke-session", message!("session-end")).hidden("id", &entry.session.id);
        match own_session.as_ref() == Some(&entry.session.id) {
            true => sessions::row(request, entry).state((Tone::Info, message!("session-current"))),
            false => sessions::row(request, entry).form(end.quiet()),
        }
    });
    let older = next.map(|next| {
        (
            naming::url(account) + &link("", &[("cursor", &next)]).replace('?', "&"),
            message!("older"),
        )
    });
    let page = page
        .heading(message!("sessions-title"))
        .rows_or_none(rows)
        .actions(None, [older]);
    let end_all = Form::new("end-sessions", message!("admin-end-sessions"))
        .asking(message!("ask-admin-end-sessions"));
    Ok(if is_any {
        page.form(end_all.dangerous())
    } else {
        page
    })
}
