//! Sending the browser back to the app.

use pds_accounts::sessions::oauth_requests::AuthorizationRequest;
use pds_web::page::{Form, Page, Target, link};
use pds_web::{Answer, PageRequest};
use pds_words::words;

/// `outcome` is the code or the error. `iss` tells the app which server is answering (RFC 9207).
pub fn to_app(
    request: &PageRequest,
    asked: &AuthorizationRequest,
    outcome: (&'static str, &str),
) -> Answer {
    let issuer = &request.accounts.config().public_url;
    let fields = [outcome, ("state", &asked.state), ("iss", issuer)];
    if asked.answer_in_form {
        let mut form = Form::new("return", words!("continue"))
            .posting_to(Target::App(asked.redirect_uri.clone()));
        for (name, value) in fields.into_iter().filter(|(_, value)| !value.is_empty()) {
            form = form.hidden(name, value);
        }
        return Page::new(words!("back-to-app"))
            .leading_to_app()
            .form(form)
            .into();
    }
    let separator = match asked.answer_in_fragment {
        true => '#',
        false if asked.redirect_uri.contains('?') => '&',
        false => '?',
    };
    let query = link("", &fields);
    Answer::GoTo(format!(
        "{}{separator}{}",
        asked.redirect_uri,
        query.trim_start_matches('?')
    ))
}
