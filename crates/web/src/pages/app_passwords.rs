use pds_accounts::credentials::app_passwords::{AppPasswordInfo, AppPasswordRequest};
use pds_types::{AppPasswordScope, DAY};

use super::app_password_presets::{self as presets, DIRECT_MESSAGES};
use super::prelude::*;

pub async fn show(request: &PageRequest, user: UserOrDeactivated) -> PageResult<Page> {
    let passwords = request.accounts.app_passwords().list(&user).await?;
    let has_none = passwords.is_empty();
    let page = Page::in_account(message!("app-passwords-title"))
        .text(message!("app-passwords-text"))
        .rows(
            passwords
                .iter()
                .map(|info| row(request, info).form(revoke(&info.name))),
        );
    if !user.account.status.is_active() {
        return Ok(if has_none {
            page.rows([Row::new(message!("none"))])
        } else {
            page
        });
    }
    let name = Field::text("name", message!("name"))
        .hint(message!("app-password-name-hint"))
        .matching(
            r" *[\w.\-][\w.\- ]{2,30}[\w.\-] *",
            message!("error-app-password-name"),
        );
    let choices = presets::all().map(|preset| (preset.name, preset.label));
    let privileged = Field::checkbox("privileged", message!("app-password-privileged"))
        .hint(message!("app-password-privileged-hint"));
    let days =
        Field::text("days", message!("app-password-days")).hint(message!("app-password-days-hint"));
    let scope = Field::text("scope", message!("app-password-scope"))
        .hint(message!("app-password-scope-hint"));
    let form = Form::new("create", message!("app-password-create"))
        .field(name)
        .field(Field::choice(
            "preset",
            message!("app-password-may"),
            choices.into(),
        ))
        .field(privileged)
        .more_field(days.numeric())
        .more_field(scope)
        .sensitive();
    Ok(page.heading(message!("app-password-new")).form(form))
}

fn revoke(name: &str) -> Form {
    Form::new("revoke", message!("revoke"))
        .asking(message!("ask-revoke-app-password", name = name))
        .hidden("name", name)
        .dangerous()
}

pub fn row(request: &PageRequest, info: &AppPasswordInfo) -> Row {
    let has_expired = info
        .expires_at
        .is_some_and(|at| at <= request.accounts.now());
    let end = info.expires_at.map(|at| match has_expired {
        true => message!("expired", time = when(request, at)),
        false => message!("expires", time = date(at)),
    });
    let row = Row::new(Message::literal(&info.name)).icon(Icon::Program);
    let row = match (has_expired, info.privileged) {
        (true, _) => row.warning(message!("no-longer-works")),
        (false, true) => row.state((Tone::Info, message!("direct-messages"))),
        (false, false) => row,
    };
    let usual = (!info.privileged).then(|| message!("app-password-usual"));
    row.detail(info.scope.as_deref().map(presets::describe).or(usual))
        .detail(message!("created", time = when(request, info.created_at)))
        .detail(last_used(request, info.last_used_at))
        .detail(end)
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
        .callout(
            Tone::Warning,
            message!("app-password-copy", name = &info.name),
        )
        .secret(
            &file_of(&caller.account, "app-password"),
            [secret.password().expose()],
        )
        .button(paths::APP_PASSWORDS, message!("finished"))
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
        (scope, "" | presets::USUAL) => Some(scope.to_owned()),
        // Neither may silently win: the user could believe in the narrower one.
        _ => return Err(Refusal::saying(message!("error-preset-and-scope"))),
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
