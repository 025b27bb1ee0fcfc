use pds_accounts::credentials::passkeys::{MAX_PER_ACCOUNT, PasskeyRow};
use pds_types::PasskeyName;

use super::prelude::*;

#[derive(Deserialize)]
struct Query {
    /// The one passkey to show.
    id: String,
}

pub async fn show(request: &PageRequest, user: UserOrDeactivated) -> Outcome<Page> {
    let Query { id } = request.query()?;
    let passkeys = request.accounts.passkeys();
    let rows = passkeys.list(&user).await?;
    if let Some(chosen) = rows.iter().find(|row| row.id == id) {
        return Ok(one(request, chosen));
    }
    let with_link = |passkey: &PasskeyRow| {
        row(request, passkey).link(
            link(paths::PASSKEYS, &[("id", &passkey.id)]),
            words!("change"),
        )
    };
    let page = Page::in_account(words!("passkeys-title"))
        .text(words!("passkeys-text"))
        .rows(rows.iter().map(with_link));
    if !user.account.status.is_active() {
        return Ok(page);
    }
    if request.accounts.config().relying_party.is_none() {
        return Ok(page.text(words!("error-passkeys-off")));
    }
    if rows.len() >= MAX_PER_ACCOUNT {
        return Ok(page.text(words!("error-passkey-limit", count = MAX_PER_ACCOUNT)));
    }
    // Proof comes first. If it then failed, the device would keep a passkey that we have refused.
    let form = match request.has_recent_login() {
        true => Form::new("add", words!("passkey-add"))
            .field(name_field())
            .with_passkey(passkeys.begin_after_recent_login(&user).await?, None),
        false => Form::new("prove", words!("continue")).sensitive(),
    };
    Ok(page.heading(words!("passkey-new")).form(form))
}

fn one(request: &PageRequest, passkey: &PasskeyRow) -> Page {
    let about_it = |form: Form| form.hidden("id", &passkey.id).sensitive();
    let rename =
        Form::new("rename", words!("passkey-rename")).field(name_field().holding(&passkey.name));
    Page::in_account(words!("passkeys-title"))
        .rows([row(request, passkey)])
        .form(about_it(rename).quiet())
        .text(words!("passkey-remove-text"))
        .form(about_it(Form::new("remove", words!("passkey-remove"))).dangerous())
        .link(paths::SESSIONS, words!("two-factor-sessions"))
}

fn row(request: &PageRequest, passkey: &PasskeyRow) -> Row {
    Row::new(Words::literal(&passkey.name))
        .detail(words!("created", time = when(request, passkey.created_at)))
        .detail(last_used(request, passkey.last_used_at))
}

/// The browser checks it before the device makes a key: at most 64 characters, not all blank.
fn name_field() -> Field {
    Field::text("name", words!("name"))
        .hint(words!("passkey-name-hint"))
        .matching(
            r"(?=.*[\p{L}\p{N}\p{P}\p{S}]).{1,64}",
            words!("error-passkey-name"),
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
) -> Outcome<Answer> {
    let passkeys = request.accounts.passkeys();
    let checked = |name: &str| parse::<PasskeyName>(name, words!("error-passkey-name"));
    match action {
        Action::Prove => {
            user.recent(request).await?;
            return Ok(Answer::GoTo(paths::PASSKEYS.to_owned()));
        }
        Action::Add { name } => {
            let active = request.caller()?;
            let answer = request.passkey_answer();
            let answer = answer.ok_or_else(|| Refusal::saying(words!("passkey-failed")))?;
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
    done(paths::PASSKEYS, "saved")
}
