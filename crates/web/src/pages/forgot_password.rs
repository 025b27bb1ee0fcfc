use pds_accounts::sessions::oauth_requests::OPENED_REQUEST_LIFETIME;

use super::prelude::*;
use crate::cookies::{Cookies, WAITING_APP};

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
    if let Some(consent) = request.waiting_app() {
        let cookies = Cookies::of(request.accounts.config());
        let value = link("", &[("next", consent)]);
        let cookie = cookies.set(
            WAITING_APP,
            value.trim_start_matches('?'),
            Some(OPENED_REQUEST_LIFETIME),
        );
        request.new_cookies.borrow_mut().push(cookie);
    }
    let query = [("done", "maybe-mailed"), ("account", email.trim())];
    Ok(Answer::GoTo(request.step(paths::RESET_PASSWORD, &query)))
}
