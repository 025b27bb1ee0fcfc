use pds_accounts::Error;
use pds_accounts::sign_in::browser::SignIn;
use pds_accounts::sign_in::password::Attempt;
use pds_middleware::ApiError;
use secrecy::SecretString;

use super::prelude::*;

pub async fn show(visit: &Visit) -> Outcome<Page> {
    if visit.field("do") == "code" {
        return Ok(ask_for_code(visit, visit.field("ticket")));
    }
    let form = Form::new("password", "Sign in")
        .field(
            Field::username("identifier", "Handle or email address")
                .holding(visit.parameter("identifier")),
        )
        .field(Field::current_password("password", "Password"));
    Ok(Page::new("Sign in")
        .form(form)
        .link("/account/forgot-password", "Forgot your password?")
        .link(
            link("/account/sign-up", &[("next", visit.parameter("next"))]),
            "Create an account",
        ))
}

fn ask_for_code(visit: &Visit, ticket: &str) -> Page {
    let code = Field::code("Code")
        .hint("From your authenticator app or the mail that we sent. A recovery code also works.");
    Page::new("Enter your code")
        .form(
            Form::new("code", "Continue")
                .hidden("ticket", ticket)
                .field(code),
        )
        .link(&visit.url, "Start again")
}

pub async fn submit(visit: &Visit) -> Outcome<Answer> {
    let browser = visit.accounts.browser();
    if visit.field("do") == "code" {
        let finished = browser.finish_sign_in(
            &visit.origin,
            visit.field("ticket"),
            &visit.browser_id,
            visit.secret("token"),
        );
        return enter(visit, finished.await?).await;
    }
    let identifier = visit.accounts.handles().complete(visit.field("identifier"));
    let attempt = Attempt {
        identifier,
        password: visit.password("password"),
        code: None,
    };
    match browser
        .sign_in(&visit.origin, attempt, &visit.browser_id)
        .await
    {
        Ok(SignIn::Done { token }) => enter(visit, token).await,
        Ok(SignIn::NeedsCode { ticket }) => Ok(ask_for_code(visit, &ticket).into()),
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
pub async fn enter(visit: &Visit, token: SecretString) -> Outcome<Answer> {
    if let Ok(earlier) = visit.caller_even_if_deactivated() {
        visit.accounts.browser().sign_out(&earlier).await?;
    }
    Ok(Answer::SignedIn {
        token,
        then: visit.next().to_owned(),
    })
}
