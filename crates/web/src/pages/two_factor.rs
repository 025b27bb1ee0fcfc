use pds_accounts::Account;
use pds_accounts::account::email::EmailUpdate;
use pds_accounts::credentials::second_factors::TotpState;

use super::prelude::*;

const HERE: &str = "/account/two-factor";
const END_OTHERS: &str = "Devices that are signed in stay so. See them, or sign them out";

pub async fn show(request: &PageRequest) -> Outcome<Page> {
    let caller = request.caller()?;
    let password = Field::current_password("password", "Your password");
    let page = Page::in_account("Two-factor sign-in")
        .text(
            "With this on, signing in with your password also takes a code. App passwords do \
             not need one.",
        )
        .link("/account/sessions", END_OTHERS)
        .heading("Authenticator app");
    let page = match request
        .accounts
        .second_factors()
        .totp_state(&caller)
        .await?
    {
        TotpState::Off => page
            .text("Off.")
            .form(Form::new("begin", "Set up an app").field(password)),
        TotpState::Pending(enrolment) => page
            .text(
                "Scan this with your authenticator app, or type in the key. Then enter the \
                 code that it shows.",
            )
            .qr(enrolment.uri.expose_secret())
            .literal([enrolment.secret.expose_secret()])
            .form(Form::new("confirm", "Turn on").field(Field::code("Code from the app"))),
        TotpState::On {
            recovery_codes_left,
        } => {
            let code = Field::text("code", "Code from the app, or a recovery code");
            page.text(format!("On. Recovery codes left: {recovery_codes_left}."))
                .form(
                    Form::new("disable", "Turn off the app")
                        .field(password)
                        .field(code)
                        .quiet(),
                )
        }
    };
    Ok(by_email(
        page.heading("Code by email"),
        &caller.account,
        request,
    ))
}

fn by_email(page: Page, account: &Account, request: &PageRequest) -> Page {
    match (account.email_factor, account.email_confirmed()) {
        (true, _) if request.parameter("step") == "email-off" => page.form(
            Form::new("email-off", "Turn off codes by email")
                .field(mailed_code(request))
                .sensitive(),
        ),
        (true, _) => page
            .text("On. Turning it off takes a code from your inbox.")
            .form(Form::new("email-ask", "Mail me that code").quiet()),
        (false, true) => page.text("Off.").form(
            Form::new("email-on", "Turn on codes by email")
                .sensitive()
                .quiet(),
        ),
        (false, false) => page.link("/account/email", "Confirm your email address first"),
    }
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
            return Ok(Answer::GoTo(HERE.to_owned()));
        }
        "confirm" => {
            let codes = factors
                .confirm_totp(&caller, request.secret("token"))
                .await?;
            let page = Page::in_account("Save your recovery codes").text(
                "Your authenticator app is on. If you lose it, each of these signs you in \
                     once. They will not be shown again.",
            );
            return Ok(page
                .literal(codes.iter().map(ExposeSecret::expose_secret))
                .link(HERE, "I have saved them")
                .link("/account/sessions", END_OTHERS)
                .into());
        }
        "disable" => {
            let owner = request.reauthenticate(&caller, "password").await?;
            factors.disable_totp(&owner, request.secret("code")).await?;
        }
        "email-ask" => {
            emails.request_update(&caller).await?;
            return Ok(Answer::GoTo(link(
                HERE,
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
    done(HERE, "saved")
}
