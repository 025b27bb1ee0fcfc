use pds_accounts::Account;
use pds_accounts::account::email::EmailUpdate;
use pds_accounts::credentials::second_factors::TotpState;
use secrecy::SecretString;

use super::prelude::*;

pub async fn show(request: &PageRequest) -> Outcome<Page> {
    let caller = request.caller()?;
    let password = Field::current_password("password", words!("your-password"));
    let page = Page::in_account(words!("two-factor-title"))
        .text(words!("two-factor-text"))
        .link(paths::SESSIONS, words!("two-factor-sessions"))
        .heading(words!("factor-app"));
    let state = request
        .accounts
        .second_factors()
        .totp_state(&caller)
        .await?;
    let page = match caller.account.passwordless && !matches!(state, TotpState::On { .. }) {
        true => page.text(words!("app-replaces-codes")),
        false => page,
    };
    let page = match state {
        TotpState::Off => page
            .text(words!("off"))
            .form(Form::new("begin", words!("app-set-up")).field(password)),
        TotpState::Pending(enrolment) => page
            .text(words!("app-scan"))
            .qr(enrolment.uri.expose_secret())
            .link(enrolment.uri.expose_secret(), words!("app-open"))
            .literal([enrolment.secret.expose_secret()])
            .form(Form::new("confirm", words!("turn-on")).field(Field::code(words!("app-code")))),
        TotpState::On {
            recovery_codes_left,
        } => {
            let proved = |form: Form| {
                let code = Field::text("code", words!("code-or-recovery"));
                form.field(password.clone()).field(code).quiet()
            };
            page.text(words!("app-on", count = recovery_codes_left))
                .form(proved(Form::new("renew", words!("recovery-renew"))))
                .form(proved(Form::new("disable", words!("app-turn-off"))))
        }
    };
    Ok(by_email(
        page.heading(words!("factor-email")),
        &caller.account,
        request,
    ))
}

fn by_email(page: Page, account: &Account, request: &PageRequest) -> Page {
    match (account.email_factor, account.email_confirmed()) {
        (true, _) if request.parameter("step") == "email-off" => page.form(
            Form::new("email-off", words!("email-codes-off"))
                .field(mailed_code(request))
                .sensitive(),
        ),
        (true, _) => page
            .text(words!("email-codes-are-on"))
            .form(Form::new("email-ask", words!("email-codes-ask")).quiet()),
        (false, true) => page.text(words!("off")).form(
            Form::new("email-on", words!("email-codes-on"))
                .sensitive()
                .quiet(),
        ),
        (false, false) => page.link(paths::EMAIL, words!("email-codes-confirm-first")),
    }
}

fn recovery_codes(codes: &[SecretString]) -> Page {
    Page::in_account(words!("recovery-title"))
        .text(words!("recovery-text"))
        .literal(codes.iter().map(ExposeSecret::expose_secret))
        .link(paths::TWO_FACTOR, words!("recovery-saved"))
        .link(paths::SESSIONS, words!("two-factor-sessions"))
}

pub async fn submit(request: &PageRequest) -> Outcome<Answer> {
    let factors = request.accounts.second_factors();
    let emails = request.accounts.email();
    let caller = request.caller()?;
    match request.field("do") {
        "begin" => {
            factors
                .begin_totp(&request.reauthenticate(&caller, "password").await?)
                .await?;
            return Ok(Answer::GoTo(paths::TWO_FACTOR.to_owned()));
        }
        "confirm" => {
            let codes = factors
                .confirm_totp(&caller, request.secret("token"))
                .await?;
            return Ok(recovery_codes(&codes).into());
        }
        "renew" => {
            let owner = request.reauthenticate(&caller, "password").await?;
            let codes = factors
                .renew_recovery_codes(&owner, request.secret("code"))
                .await?;
            return Ok(recovery_codes(&codes).into());
        }
        "disable" => {
            let owner = request.reauthenticate(&caller, "password").await?;
            factors.disable_totp(&owner, request.secret("code")).await?;
        }
        "email-ask" => {
            emails.request_update(&caller, None).await?;
            return Ok(Answer::GoTo(link(
                paths::TWO_FACTOR,
                &[("done", "mailed"), ("step", "email-off")],
            )));
        }
        switch @ ("email-on" | "email-off") => {
            let on = switch == "email-on";
            let update = EmailUpdate {
                email: caller.account.email,
                token: (!on).then(|| request.secret("token")),
                auth_factor: Some(on),
            };
            emails
                .update(&request.recent_caller().await?, update)
                .await?;
        }
        _ => return Err(unknown_form()),
    }
    done(paths::TWO_FACTOR, "saved")
}
