use pds_accounts::Error;
use pds_accounts::sign_in::browser::PasswordOutcome;
use pds_middleware::ApiError;
use secrecy::SecretString;

use super::prelude::*;

pub async fn show(request: &PageRequest) -> Outcome<Page> {
    if request.field("do") == "code" {
        return Ok(ask_for_code(request, request.field("ticket")));
    }
    let form = Form::new("password", "Sign in")
        .field(
            Field::username("identifier", "Handle or email address")
                .holding(request.parameter("identifier")),
        )
        .field(Field::current_password("password", "Password"));
    Ok(Page::new("Sign in")
        .form(form)
        .link("/account/forgot-password", "Forgot your password?")
        .link(
            link("/account/sign-up", &[("next", request.parameter("next"))]),
            "Create an account",
        ))
}

fn ask_for_code(request: &PageRequest, ticket: &str) -> Page {
    let code = Field::code("Code")
        .hint("From your authenticator app or the mail that we sent. A recovery code also works.");
    Page::new("Enter your code")
        .form(
            Form::new("code", "Continue")
                .hidden("ticket", ticket)
                .field(code),
        )
        .link(&request.url, "Start again")
}

pub async fn submit(request: &PageRequest) -> Outcome<Answer> {
    let PageRequest {
        accounts,
        origin,
        browser_id,
        ..
    } = request;
    let sign_in = accounts.browser_sign_in();
    if request.field("do") == "code" {
        let code = request.secret("token");
        let token = sign_in
            .with_code(origin, request.field("ticket"), code, browser_id)
            .await?;
        return replace_session(request, token).await;
    }
    let identifier = accounts.handles().complete(request.field("identifier"));
    let password = request.password("password");
    match sign_in
        .with_password(origin, &identifier, password, browser_id)
        .await
    {
        Ok(PasswordOutcome::SignedIn(token)) => replace_session(request, token).await,
        Ok(PasswordOutcome::NeedsCode { ticket }) => Ok(ask_for_code(request, &ticket).into()),
        Err(error @ Error::BadCredentials) => {
            let mut error = ApiError::from(error);
            error.message =
                "That name and password do not match. An app password does not work here"
                    .to_owned();
            Err(error.into())
        }
        Err(error) => Err(error.into()),
    }
}

/// The new session replaces the one that this browser had, which therefore ends.
pub async fn replace_session(request: &PageRequest, token: SecretString) -> Outcome<Answer> {
    if let Ok(earlier) = request.caller_even_if_deactivated() {
        request.accounts.sessions().sign_out(&earlier).await?;
    }
    Ok(Answer::SignedIn {
        token,
        then: request.next().to_owned(),
    })
}
