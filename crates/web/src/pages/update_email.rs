use pds_accounts::account::email::EmailUpdate;

use super::prelude::*;

#[derive(Deserialize)]
struct Query {
    email: String,
    /// Where the code went.
    inbox: String,
}

pub async fn show(request: &PageRequest, user: User) -> PageResult<Page> {
    let Query {
        email: wanted,
        inbox,
    } = request.query()?;
    let email = Field::email(message!("email-new"))
        .holding(&wanted)
        .optional();
    let email = match wanted.is_empty() {
        true => email.hint(message!("email-optional-hint")),
        false => email,
    };
    let mut page = Page::in_account(message!("email-change-title"))
        .under(request.step(paths::EMAIL, &[]), message!("email"));
    match (inbox.as_str(), &user.account.email) {
        ("old", Some(old)) => {
            page = page.callout(Tone::Info, message!("email-code-to-old", email = old))
        }
        ("new", _) => page = page.callout(Tone::Info, message!("email-code-to-new")),
        _ => {}
    }
    if user.account.email_factor && !wanted.is_empty() {
        page = page.callout(Tone::Warning, message!("email-change-factor"));
    }
    let page = page.form(
        Form::new("update", message!("email-change"))
            .field(email)
            .field(mailed_code(request))
            .sensitive(),
    );
    let turn_off = link(
        paths::TWO_FACTOR,
        &[("token", &request.common.token), ("step", "email-off")],
    );
    // A code that was mailed for a change of address does nothing else.
    Ok(if user.account.email_factor && wanted.is_empty() {
        page.link(turn_off, message!("email-turn-off-codes"))
    } else {
        page.link(request.step(paths::EMAIL, &[]), message!("email-no-code"))
    })
}

#[derive(Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Action {
    #[serde(alias = "")]
    Update { email: String, token: SecretString },
}

pub async fn submit(
    request: &PageRequest,
    user: User,
    Action::Update { email, token }: Action,
) -> PageResult<Answer> {
    let update = EmailUpdate {
        email: given(&email).map(parse_email).transpose()?,
        token: Some(token),
        auth_factor: None,
    };
    let caller = user.recent(request).await?;
    let emails = request.accounts.email();
    emails.update_and_confirm_if_proved(&caller, update).await?;
    super::email::after_change(request, &caller).await
}
