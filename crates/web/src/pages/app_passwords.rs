use std::num::NonZeroU16;

use pds_accounts::credentials::app_passwords::{AppPasswordInfo, AppPasswordRequest};
use pds_types::{AppPasswordScope, DAY};

use super::app_password_presets::{self as presets, DIRECT_MESSAGES};
use super::prelude::*;

pub async fn show(request: &PageRequest) -> Outcome<Page> {
    let caller = request.caller_even_if_deactivated()?;
    let passwords = request.accounts.app_passwords().list(&caller).await?;
    let page = Page::in_account(words!("app-passwords-title"))
        .text(words!("app-passwords-text"))
        .rows(passwords.into_iter().map(|info| row(request, info)));
    if !caller.account.status.is_active() {
        return Ok(page);
    }
    let days =
        Field::text("days", words!("app-password-days")).hint(words!("app-password-days-hint"));
    let choices = presets::all().map(|preset| (preset.name, preset.label));
    let scope =
        Field::text("scope", words!("app-password-scope")).hint(words!("app-password-scope-hint"));
    let form = Form::new("create", words!("app-password-create"))
        .field(Field::text("name", words!("name")).hint(words!("app-password-name-hint")))
        .field(days.optional())
        .field(Field::choice(
            "preset",
            words!("app-password-may"),
            choices.into(),
        ))
        .field(scope.optional())
        .field(Field::checkbox(
            "privileged",
            words!("app-password-privileged"),
        ))
        .sensitive();
    Ok(page.heading(words!("app-password-new")).form(form))
}

fn row(request: &PageRequest, info: AppPasswordInfo) -> Row {
    let end = info
        .expires_at
        .map(|at| match at <= request.accounts.now() {
            true => words!("expired", time = when(request, at)),
            false => words!("expires", time = date(at)),
        });
    Row::new(Words::literal(&info.name))
        .badge(info.privileged.then(|| words!("direct-messages")))
        .detail(info.scope.as_deref().map(presets::describe))
        .detail(words!("created", time = when(request, info.created_at)))
        .detail(last_used(request, info.last_used_at))
        .detail(end)
        .form(
            Form::new("revoke", words!("revoke"))
                .hidden("name", info.name)
                .quiet(),
        )
}

pub async fn submit(request: &PageRequest) -> Outcome<Answer> {
    let app_passwords = request.accounts.app_passwords();
    if request.field("do") == "revoke" {
        let caller = request.caller_even_if_deactivated()?;
        app_passwords
            .revoke(&caller, request.field("name").to_owned())
            .await?;
        return done(paths::APP_PASSWORDS, "revoked");
    }
    let days: Option<NonZeroU16> = match request.field("days").trim() {
        "" => None,
        _ => Some(request.parse("days", words!("error-number", most = i64::from(u16::MAX)))?),
    };
    let caller = request.recent_caller().await?;
    let wanted = AppPasswordRequest {
        name: request.parse("name", words!("error-app-password-name"))?,
        privileged: request.is_ticked("privileged"),
        scope: wanted_scope(request).await?,
        expires_at: days.map(|days| request.accounts.now() + u32::from(days.get()) * DAY),
    };
    let (info, secret) = app_passwords.create(&caller, wanted).await?;
    Ok(Page::in_account(words!("app-password-new"))
        .text(words!("app-password-copy", name = &info.name))
        .literal([secret.password().expose()])
        .link(paths::APP_PASSWORDS, words!("finished"))
        .into())
}

async fn wanted_scope(request: &PageRequest) -> Outcome<Option<AppPasswordScope>> {
    let scope = match (request.field("scope").trim(), request.field("preset")) {
        ("", "") => None,
        ("", name) => {
            let preset = presets::all()
                .into_iter()
                .find(|preset| preset.name == name);
            preset.ok_or_else(unknown_form)?.scope
        }
        (typed, _) => Some(typed.to_owned()),
    };
    let Some(mut scope) = scope else {
        return Ok(None);
    };
    if request.is_ticked("privileged") {
        scope = format!("{scope} {DIRECT_MESSAGES}");
    }
    let parsed = scope
        .parse()
        .map_err(|_| Refusal::saying(words!("error-app-password-scope")))?;
    let lexicons = request.accounts.lexicons();
    Ok(Some(lexicons.with_declared_collections(parsed).await?))
}
