//! The sign-up challenge, as the official app shows it in a frame or a web view. The app watches
//! for a redirect to its own address with `code` and `state`.

use super::prelude::*;

#[derive(Deserialize)]
struct Query {
    redirect_url: String,
    state: String,
}

pub async fn show(request: &PageRequest, _: Anyone) -> PageResult<Page> {
    app_origin(request)?;
    let captcha = request
        .accounts
        .captcha()
        .challenge()?
        .ok_or_else(Refusal::bad_request)?;
    Ok(Page::new(message!("sign-up-title"))
        .form(Form::new("solve", message!("continue")).with_captcha(Some(captcha))))
}

#[derive(Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Action {
    #[serde(alias = "")]
    Solve,
}

pub async fn submit(request: &PageRequest, _: Anyone, _: Action) -> PageResult<Answer> {
    let app = format!("{}/", app_origin(request)?);
    let captcha_ticket = captcha_ticket(request)
        .await?
        .ok_or_else(Refusal::bad_request)?;
    let Query { state, .. } = request.query()?;
    let query = [("code", captcha_ticket.expose_secret()), ("state", &state)];
    Ok(Answer::GoTo(link(&app, &query)))
}

/// For the answer that came with the form. `None` if sign-up has no challenge.
pub async fn captcha_ticket(request: &PageRequest) -> PageResult<Option<SecretString>> {
    let answer = match request.extras.altcha.as_str() {
        "" => &request.extras.hcaptcha,
        payload => payload,
    };
    Ok(request
        .accounts
        .captcha()
        .ticket_for(&request.requester, answer)
        .await?)
}

/// The official app names none.
fn app_origin(request: &PageRequest) -> PageResult<&str> {
    let Query { redirect_url, .. } = request.query()?;
    let wanted = redirect_url.trim_end_matches('/');
    let listed = &request.accounts.config().sign_up.app_origins;
    let found = listed
        .iter()
        .find(|origin| wanted.is_empty() || *origin == wanted);
    Ok(found.ok_or_else(Refusal::bad_request)?)
}
