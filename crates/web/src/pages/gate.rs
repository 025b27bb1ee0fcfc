//! The sign-up challenge, as the official app shows it in a frame or a web view. The app watches
//! for a redirect to its own address with `code` and `state`.

use secrecy::SecretString;

use super::prelude::*;

pub const PATHS: [&str; 2] = [paths::CAPTCHA, paths::CAPTCHA_FOR_PHONES];

pub async fn show(request: &PageRequest) -> Outcome<Page> {
    app_origin(request)?;
    let puzzle = request.accounts.gate().puzzle()?.ok_or_else(unknown_form)?;
    Ok(Page::new(words!("sign-up-title"))
        .form(Form::new("solve", words!("continue")).with_puzzle(Some(puzzle))))
}

pub async fn submit(request: &PageRequest) -> Outcome<Answer> {
    let app = format!("{}/", app_origin(request)?);
    let pass = pass(request).await?.ok_or_else(unknown_form)?;
    let query = [
        ("code", pass.expose_secret()),
        ("state", request.parameter("state")),
    ];
    Ok(Answer::GoTo(link(&app, &query)))
}

/// For the answer that came with the form. `None` if sign-up has no challenge.
pub async fn pass(request: &PageRequest) -> Outcome<Option<SecretString>> {
    let answer = match request.field("altcha") {
        "" => request.field("h-captcha-response"),
        payload => payload,
    };
    Ok(request
        .accounts
        .gate()
        .pass_for(&request.origin, answer)
        .await?)
}

/// The official app names none.
fn app_origin(request: &PageRequest) -> Outcome<&str> {
    let wanted = request.parameter("redirect_url").trim_end_matches('/');
    let listed = &request.accounts.config().sign_up.app_origins;
    let found = listed
        .iter()
        .find(|origin| wanted.is_empty() || *origin == wanted);
    Ok(found.ok_or_else(unknown_form)?)
}
