use pds_accounts::credentials::passkeys::{MAX_PER_ACCOUNT, PasskeyRow};
use pds_types::Label;

use super::prelude::*;

#[derive(Deserialize)]
struct Query {
    /// The one passkey to show.
    id: String,
}

pub async fn show(request: &PageRequest, user: UserOrDeactivated) -> PageResult<Page> {
    let Query { id } = request.query()?;
    let passkeys = request.accounts.passkeys();
    let rows = passkeys.list(&user).await?;
    if let Some(chosen) = rows.iter().find(|row| row.id == id) {
        let is_last_way_in = user.account.passwordless && rows.len() == 1;
        return Ok(one(request, chosen, is_last_way_in));
    }
    let with_link = |passkey: &PasskeyRow| {
        row(request, passkey).link(
            link(paths::PASSKEYS, &[("id", &passkey.id)]),
            message!("change"),
        )
    };
    let page = Page::in_account(message!("passkeys-title"))
        .text(message!("passkeys-text"))
        .rows(rows.iter().map(with_link));
    if !user.account.status.is_active() {
        return Ok(page);
    }
    if request.accounts.config().relying_party.is_none() {
        return Ok(page.text(message!("error-passkeys-off")));
    }
    if rows.len() >= MAX_PER_ACCOUNT {
        return Ok(page.text(message!("error-passkey-limit", count = MAX_PER_ACCOUNT)));
    }
    // Proof comes first. If it then failed, the device would keep a passkey that we have refused.
    let form = match request.has_recent_login() {
        true => Form::new("add", message!("passkey-add"))
            .field(name_field())
            .with_passkey(passkeys.begin_after_recent_login(&user).await?, None),
        false => Form::new("prove", message!("continue")).sensitive(),
    };
    Ok(page.heading(message!("passkey-new")).form(form))
}

fn one(request: &PageRequest, passkey: &PasskeyRow, is_last_way_in: bool) -> Page {
    let about_it = |form: Form| form.hidden("id", &passkey.id).sensitive();
    let rename =
        Form::new("rename", message!("passkey-rename")).field(name_field().holding(&passkey.name));
    let remove = Form::new("remove", message!("passkey-remove"))
        .asking(message!("ask-remove-passkey", name = &passkey.name));
    let page = Page::in_account(message!("passkey-named", name = &passkey.name))
        .under(paths::PASSKEYS, message!("passkeys-title"))
        .rows([row(request, passkey)])
        .heading(message!("passkey-rename"))
        .form(about_it(rename).quiet())
        .heading(message!("passkey-remove"));
    match is_last_way_in {
        true => page.text(message!("error-last-way-in")),
        false => page
            .text(message!("passkey-remove-text"))
            .form(about_it(remove).dangerous()),
    }
}

pub fn row(request: &PageRequest, passkey: &PasskeyRow) -> Row {
    Row::new(Message::literal(&passkey.name))
        .icon(Icon::Key)
        .detail(message!(
            "created",
            time = when(request, passkey.created_at)
        ))
        .detail(last_used(request, passkey.last_used_at))
}

/// The browser checks it before the device makes a key: at most 64 characters, not all blank.
fn name_field() -> Field {
    Field::text("name", message!("name"))
        .hint(message!("passkey-name-hint"))
        .matching(
            r"(?=.*[\p{L}\p{N}\p{P}\p{S}]).{1,64}",
            message!("error-passkey-name"),
        )
}

#[derive(Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Action {
    Prove,
    Add { name: String },
    Rename { id: String, name: String },
    Remove { id: String },
}

pub async fn submit(
    request: &PageRequest,
    user: UserOrDeactivated,
    action: Action,
) -> PageResult<Answer> {
    let passkeys = request.accounts.passkeys();
    let checked = |name: &str| parse::<Label>(name, message!("error-passkey-name"));
    match action {
        Action::Prove => {
            user.recent(request).await?;
            return Ok(Answer::GoTo(request.step(paths::PASSKEYS, &[])));
        }
        Action::Add { name } => {
            let active = request.caller()?;
            let answer = request.passkey_answer();
            let answer = answer.ok_or_else(|| Refusal::saying(message!("passkey-failed")))?;
            passkeys
                .finish_registration(&active, checked(&name)?, answer)
                .await?;
        }
        Action::Rename { id, name } => {
            let caller = user.recent(request).await?;
            passkeys.rename(&caller, id, checked(&name)?).await?;
        }
        Action::Remove { id } => passkeys.remove(&user.recent(request).await?, id).await?,
    }
    go_on_or_done(request, paths::PASSKEYS, "saved")
}
