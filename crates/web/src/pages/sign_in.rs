use pds_accounts::sessions::browser::Remember;
use pds_accounts::sign_in::browser::PasswordOutcome;
use pds_accounts::{Caller, Error};

use super::prelude::*;

const REMEMBER: &str = "remember";

pub async fn show(request: &PageRequest) -> Outcome<Page> {
    if request.field("do") == "code" {
        return Ok(ask_for_code(request, request.field("ticket")));
    }
    let identifier = Field::username_or_passkey("identifier", words!("identifier"));
    let mut form = Form::new("password", words!("sign-in"))
        .field(identifier.holding(request.parameter("identifier")))
        .field(Field::current_password("password", words!("password")))
        .field(Field::checkbox(REMEMBER, words!("remember-me")).ticked());
    if request.accounts.config().relying_party.is_some() {
        let challenge = request
            .accounts
            .browser_sign_in()
            .passkey_challenge(&request.browser_id)?;
        form = form.with_passkey(challenge, Some(words!("passkey-use")));
    }

    let mut page = Page::new(words!("sign-in"));
    // An app may insist that the user signs in now.
    if request.parameter("afresh").is_empty() && !request.callers().is_empty() {
        page = page
            .rows(request.callers().iter().map(signed_in_account))
            .heading(words!("use-another-account"));
    }
    Ok(page
        .form(form)
        .link(
            request.step(paths::FORGOT_PASSWORD, &[]),
            words!("forgot-title"),
        )
        .link(request.step(paths::SIGN_UP, &[]), words!("sign-up-title")))
}

fn signed_in_account(caller: &Caller) -> Row {
    let switch = Form::new("switch", words!("continue")).hidden("did", caller.did().as_str());
    Row::new(at_handle(&caller.account)).form(switch.quiet())
}

fn ask_for_code(request: &PageRequest, ticket: &str) -> Page {
    let mut form = Form::new("code", words!("continue"))
        .hidden("ticket", ticket)
        .field(Field::code(words!("code")).hint(words!("code-hint")));
    if request.is_unticked(REMEMBER) {
        form = form.hidden("remember_offered", "on");
    }
    Page::new(words!("code-title"))
        .form(form)
        .link(&request.url, words!("start-again"))
}

pub async fn submit(request: &PageRequest) -> Outcome<Answer> {
    let PageRequest {
        accounts,
        origin,
        browser_id,
        ..
    } = request;
    let remember = match request.is_unticked(REMEMBER) {
        true => Remember::No,
        false => Remember::Yes,
    };
    let sign_in = accounts.browser_sign_in();
    if let Some(answer) = request.passkey_answer() {
        let token = sign_in.with_passkey(origin, answer, browser_id, remember);
        request.add_session(token.await?).await?;
        return Ok(Answer::GoTo(request.next().to_owned()));
    }
    match request.field("do") {
        "switch" => {
            if !request.switch_to(|account| account.did.as_str() == request.field("did")) {
                return Err(Error::RevokedToken.into());
            }
            request.has_chosen.set(true);
        }
        "code" => {
            let code = request.secret("token");
            let token =
                sign_in.with_code(origin, request.field("ticket"), code, browser_id, remember);
            request.add_session(token.await?).await?;
        }
        _ => {
            let identifier = accounts.handles().complete(request.field("identifier"));
            let password = request.password("password");
            match sign_in
                .with_password(origin, &identifier, password, browser_id, remember)
                .await
            {
                Ok(PasswordOutcome::SignedIn(token)) => request.add_session(token).await?,
                Ok(PasswordOutcome::NeedsCode { ticket }) => {
                    return Ok(ask_for_code(request, &ticket).into());
                }
                Err(error @ Error::BadCredentials) => {
                    return Err(Refusal::Because(
                        Box::new(error.into()),
                        words!("error-sign-in"),
                    ));
                }
                Err(error) => return Err(error.into()),
            }
        }
    }
    Ok(Answer::GoTo(request.next().to_owned()))
}
