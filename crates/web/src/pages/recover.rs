//! Where the operator's one-time link leads.

use super::prelude::*;

pub async fn show(request: &PageRequest, _: Anyone) -> PageResult<Page> {
    let token = request.common.token.as_str();
    let account = request
        .accounts
        .recovery_links()
        .account_of(&token.into())
        .await?;
    let form = Form::new("recover", message!("undo-submit"))
        .hidden("token", token)
        .field(Field::email(message!("email-new")))
        .field(Field::new_password(message!("new-password")));
    Ok(Page::new(message!("recover-title"))
        .text(message!("recover-text", handle = &account.shown_handle()))
        .form(form))
}

#[derive(Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Action {
    Recover {
        token: SecretString,
        email: String,
        new_password: Password,
    },
}

pub async fn submit(request: &PageRequest, _: Anyone, action: Action) -> PageResult<Answer> {
    let Action::Recover {
        token,
        email,
        new_password,
    } = action;
    let links = request.accounts.recovery_links();
    let account = links
        .redeem(
            &request.requester,
            &token,
            parse_email(&email)?,
            new_password,
        )
        .await?;
    let handle = account.shown_handle();
    let query = [("identifier", handle.as_str()), ("done", "recovered")];
    Ok(Answer::GoTo(link(paths::SIGN_IN, &query)))
}
