use pds_accounts::credentials::app_passwords::{AppPasswordInfo, AppPasswordRequest};
use pds_types::{AppPasswordScope, DAY};

use super::app_password_presets::{self as presets, DIRECT_MESSAGES};
use super::prelude::*;

pub async fn show(request: &PageRequest, user: UserOrDeactivated) -> PageResult<Page> {
    let passwords = request.accounts.app_passwords().list(&user).await?;
    let page = Page::in_account(message!("app-passwords-title"))
        .text(message!("app-passwords-text"))
        .rows(passwords.into_iter().map(|info| row(request, info)));
    if !user.account.status.is_active() {
        return Ok(page);
    }
    let days =
        Field::text("days", message!("app-password-days")).hint(message!("app-password-days-hint"));
    let choices = presets::all().map(|preset| (preset.name, preset.label));
    let scope = Field::text("scope", message!("app-password-scope"))
        .hint(message!("app-password-scope-hint"));
    let form = Form::new("create", message!("app-password-create"))
        .field(Field::text("name", message!("name")).hint(message!("app-password-name-hint")))
        .field(days.optional())
        .field(Field::choice(
            "preset",
            message!("app-password-may"),
            choices.into(),
        ))
        .field(scope.optional())
        .field(Field::checkbox(
            "privileged",
            message!("app-password-privileged"),
        ))
        .sensitive();
    Ok(page.heading(message!("app-password-new")).form(form))
}

fn row(request: &PageRequest, info: AppPasswordInfo) -> Row {
    let end = info
        .expires_at
        .map(|at| match at <= request.accounts.now() {
            true => message!("expired", time = when(request, at)),
            false => message!("expires", time = date(at)),
        });
    Row::new(Message::literal(&info.name))
        .badge(info.privileged.then(|| message!("direct-messages")))
        .detail(info.scope.as_deref().map(presets::describe))
        .detail(message!("created", time = when(request, info.created_at)))
        .detail(last_used(request, info.last_used_at))
        .detail(end)
        .form(
            Form::new("revoke", message!("revoke"))
                .hidden("name", info.name)
                .quiet(),
        )
}

#[derive(Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Action {
    #[serde(alias = "")]
    Create(NewAppPassword),
    Revoke {
        name: String,
    },
}

#[derive(Deserialize)]
pub struct NewAppPassword {
    name: String,
    days: String,
    preset: String,
    scope: String,
    privileged: Tick,
}

pub async fn submit(
    request: &PageRequest,
    user: UserOrDeactivated,
    action: Action,
) -> PageResult<Answer> {
    match action {
        Action::Create(typed) => create(request, typed).await,
        Action::Revoke { name } => {
            request.accounts.app_passwords().revoke(&user, name).await?;
            done(paths::APP_PASSWORDS, "revoked")
        }
    }
}

async fn create(request: &PageRequest, typed: NewAppPassword) -> PageResult<Answer> {
    let days = given(&typed.days)
        .map(|days| parse_count(days, u16::MAX))
        .transpose()?;
    let caller = request.recent_caller().await?;
    let wanted = AppPasswordRequest {
        name: parse(&typed.name, message!("error-app-password-name"))?,
        privileged: typed.privileged.0,
        scope: wanted_scope(request, &typed).await?,
        expires_at: days.map(|days| request.accounts.now() + u32::from(days) * DAY),
    };
    let (info, secret) = request
        .accounts
        .app_passwords()
        .create(&caller, wanted)
        .await?;
    Ok(Page::in_account(message!("app-password-new"))
        .text(message!("app-password-copy", name = &info.name))
        .literal([secret.password().expose()])
        .link(paths::APP_PASSWORDS, message!("finished"))
        .into())
}

async fn wanted_scope(
    request: &PageRequest,
    typed: &NewAppPassword,
) -> PageResult<Option<AppPasswordScope>> {
    let scope = match (typed.scope.trim(), typed.preset.as_str()) {
        ("", "") => None,
        ("", name) => {
            let preset = presets::all()
                .into_iter()
                .find(|preset| preset.name == name);
            preset.ok_or_else(Refusal::bad_request)?.scope
        }
        (scope, _) => Some(scope.to_owned()),
    };
    let Some(mut scope) = scope else {
        return Ok(None);
    };
    if typed.privileged.0 {
        scope = format!("{scope} {DIRECT_MESSAGES}");
    }
    let parsed = scope
        .parse()
        .map_err(|_| Refusal::saying(message!("error-app-password-scope")))?;
    let lexicons = request.accounts.lexicons();
    Ok(Some(lexicons.with_declared_collections(parsed).await?))
}
