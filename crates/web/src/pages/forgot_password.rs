use super::prelude::*;

pub async fn show(request: &PageRequest, _: Anyone) -> PageResult<Page> {
    Ok(Page::new(message!("forgot-title"))
        .text(message!("forgot-text"))
        .form(
            Form::new("request", message!("forgot-send"))
                .field(Field::email(message!("email-address"))),
        )
        .link(
            request.step(paths::SIGN_IN, &[]),
            message!("back-to-sign-in"),
        ))
}

#[derive(Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Action {
    #[serde(alias = "")]
    Request { email: String },
}

pub async fn submit(
    request: &PageRequest,
    _: Anyone,
    Action::Request { email }: Action,
) -> PageResult<Answer> {
    let recovery = request.accounts.recovery();
    recovery
        .request_reset(&request.requester, parse_email(&email)?)
        .await?;
    let query = [("done", "maybe-mailed"), ("account", email.trim())];
    Ok(Answer::GoTo(request.step(paths::RESET_PASSWORD, &query)))
}
