use pds_accounts::Error;
use pds_accounts::account::recovery::PasswordReset;
use pds_accounts::account::rollback::Proof;
use pds_accounts::sessions::oauth_requests::OPENED_REQUEST_LIFE;
use url::form_urlencoded;

use super::prelude::*;
use super::undo;
use crate::cookies::{Cookies, WAITING_APP};

pub async fn show_forgot(request: &PageRequest) -> Outcome<Page> {
    Ok(Page::new(words!("forgot-title"))
        .text(words!("forgot-text"))
        .form(
            Form::new("request", words!("forgot-send"))
                .field(Field::email(words!("email-address"))),
        )
        .link(request.step(paths::SIGN_IN, &[]), words!("back-to-sign-in")))
}

pub async fn request_reset(request: &PageRequest) -> Outcome<Answer> {
    let recovery = request.accounts.recovery();
    recovery
        .request_reset(&request.origin, request.email()?)
        .await?;
    if let Some(consent) = request.waiting_app() {
        let cookies = Cookies::of(request.accounts.config());
        let value = link("", &[("next", consent)]);
        let cookie = cookies.set(
            WAITING_APP,
            value.trim_start_matches('?'),
            Some(OPENED_REQUEST_LIFE),
        );
        request.new_cookies.borrow_mut().push(cookie);
    }
    let query = [
        ("done", "maybe-mailed"),
        ("account", request.field("email").trim()),
    ];
    Ok(Answer::GoTo(request.step(paths::RESET_PASSWORD, &query)))
}

pub async fn show_reset(request: &PageRequest) -> Outcome<Answer> {
    // The mail's link has been opened in the browser that was on its way to an app.
    if !request.query.contains_key("next")
        && let Some(consent) = waiting_app_in_cookie(request)
    {
        let query = ["account", "token"].map(|name| (name, request.parameter(name)));
        let query = [&query[..], &[("next", &consent)]].concat();
        return Ok(Answer::GoTo(link(paths::RESET_PASSWORD, &query)));
    }
    Ok(reset_page(request, proof_to_ask_for(request).await?).into())
}

fn reset_page(request: &PageRequest, proof: Proof) -> Page {
    let text = match proof {
        Proof::RecoveryCode => words!("error-recovery-code"),
        Proof::Nothing | Proof::CodeToRemoveAuthenticator => words!("reset-text"),
    };
    let revoke = Field::checkbox("revoke_app_passwords", words!("revoke-app-passwords"))
        .hint(words!("reset-app-passwords-hint"))
        .ticked();
    let keep = Field::checkbox("keep_passkeys", words!("reset-keep-passkeys"))
        .hint(words!("reset-passkeys-hint"));
    let undo =
        Field::checkbox("undo_changes", words!("reset-undo")).hint(words!("reset-undo-hint"));
    let recovery_code = match proof {
        Proof::Nothing => None,
        Proof::CodeToRemoveAuthenticator => Some(undo::code_to_remove_authenticator()),
        // An undo needs none if it was an intruder who turned the password off.
        Proof::RecoveryCode => Some(Field::recovery_code().optional()),
    };
    let form = Form::new("reset", words!("reset-set"))
        .field(mailed_code(request))
        .field(recovery_code)
        .field(Field::new_password(words!("new-password")))
        .field(revoke)
        .field(keep)
        .field(undo);
    Page::new(words!("reset-title")).text(text).form(form).link(
        request.step(paths::FORGOT_PASSWORD, &[]),
        words!("reset-new-code"),
    )
}

/// A link tells beforehand. A typed code does not, so its form gains the field once it is refused.
async fn proof_to_ask_for(request: &PageRequest) -> Outcome<Proof> {
    if request.form.contains_key("recovery_code") {
        return Ok(Proof::RecoveryCode);
    }
    let token = request.parameter("token").into();
    Ok(request.accounts.recovery().proof_for(&token).await?)
}

fn waiting_app_in_cookie(request: &PageRequest) -> Option<String> {
    let cookies = Cookies::of(request.accounts.config());
    let value = cookies.values(&request.http, WAITING_APP).next()?;
    let (_, consent) = form_urlencoded::parse(value.as_bytes()).next()?;
    Some(consent.into_owned()).filter(|consent| !consent.is_empty())
}

pub async fn reset(request: &PageRequest) -> Outcome<Answer> {
    let reset = PasswordReset {
        code: request.secret("token"),
        recovery_code: request.secret_if_given("recovery_code"),
        password: request.password("new_password"),
        keeps_app_passwords: !request.is_ticked("revoke_app_passwords"),
        keeps_passkeys: request.is_ticked("keep_passkeys"),
        undoes_changes: request.is_ticked("undo_changes"),
    };
    let undone = match request
        .accounts
        .recovery()
        .reset_password(&request.origin, reset)
        .await
    {
        Err(Error::RecoveryCodeRequired) => {
            return Ok(reset_page(request, Proof::RecoveryCode).into());
        }
        other => other?,
    };
    let cookies = Cookies::of(request.accounts.config());
    request
        .new_cookies
        .borrow_mut()
        .push(cookies.remove(WAITING_APP));
    let query = [
        ("done", undone.map_or("password", undo::notice)),
        ("identifier", request.parameter("account")),
    ];
    Ok(Answer::GoTo(request.step(paths::SIGN_IN, &query)))
}
