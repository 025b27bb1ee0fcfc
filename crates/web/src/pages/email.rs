use pds_accounts::Account;
use pds_accounts::account::email::EmailUpdate;
use pds_middleware::policy::{MainPassword, OrUnconfirmed};

use super::prelude::*;

pub fn address_row(account: &Account) -> Row {
    let badge = if account.email_confirmed() {
        words!("confirmed")
    } else {
        words!("not-confirmed")
    };
    Row::new(words!("email-address"))
        .badge(badge)
        .detail(account.email.as_ref().map(Words::literal))
}

pub async fn show(request: &PageRequest) -> Outcome<Page> {
    let account = request.caller_even_if_unconfirmed()?.account;
    let confirmed = account.email_confirmed();
    let lost = Field::checkbox("lost", words!("email-lost")).hint(words!("email-lost-hint"));
    let change = Form::new("change", words!("email-change"))
        .field(Field::email(words!("email-new")))
        .field(confirmed.then_some(lost))
        .sensitive();
    let mut page = Page::in_account(words!("email")).rows([address_row(&account)]);
    if !confirmed {
        page = page.form(Form::new("confirm", words!("email-send-confirmation")));
    }
    page = page.heading(words!("email-change-title"));
    if account.email_factor {
        page = page.text(words!("email-change-factor"));
    }
    Ok(page.form(change))
}

pub async fn submit(request: &PageRequest) -> Outcome<Answer> {
    let emails = request.accounts.email();
    if request.field("do") == "confirm" {
        emails
            .request_confirmation(&request.caller_even_if_unconfirmed()?)
            .await?;
        return done(paths::CONFIRM_EMAIL, "mailed");
    }
    let caller = request
        .recent_caller_under::<OrUnconfirmed<MainPassword>>()
        .await?;
    let email = request.email()?;
    if request.is_ticked("lost") {
        emails.request_update_to(&caller, email.clone()).await?;
    } else if !emails.request_update(&caller, Some(email.clone())).await? {
        emails
            .update(
                &caller,
                EmailUpdate {
                    email: Some(email),
                    token: None,
                    auth_factor: None,
                },
            )
            .await?;
        return done(paths::EMAIL, "saved");
    }
    Ok(Answer::GoTo(link(
        paths::UPDATE_EMAIL,
        &[("done", "mailed"), ("email", email.as_str())],
    )))
}

pub async fn show_confirm(request: &PageRequest) -> Outcome<Answer> {
    let account = request.caller_even_if_unconfirmed()?.account;
    // The mail's link has been followed in another tab.
    if account.email_confirmed() && !request.parameter("next").is_empty() {
        return Ok(Answer::GoTo(request.next().to_owned()));
    }
    let form = Form::new("confirm", words!("email-confirm")).field(mailed_code(request));
    let page = Page::in_account(words!("confirm-email-title")).rows([address_row(&account)]);
    let page = match account.confirm_by {
        Some(end) => page
            .text(words!("confirm-email-required", time = date(end)))
            .form(form)
            .link(paths::EMAIL, words!("confirm-email-help")),
        None => page.form(form),
    };
    Ok(page.into())
}

pub async fn confirm(request: &PageRequest) -> Outcome<Answer> {
    request
        .accounts
        .email()
        .confirm(
            &request.caller_even_if_unconfirmed()?,
            request.secret("token"),
            None,
        )
        .await?;
    match request.parameter("next") {
        "" => done(paths::EMAIL, "confirmed"),
        _ => Ok(Answer::GoTo(request.next().to_owned())),
    }
}

pub async fn show_update(request: &PageRequest) -> Outcome<Page> {
    let account = request.caller()?.account;
    let email = Field::email(words!("email-new"))
        .holding(request.parameter("email"))
        .optional()
        .hint(words!("email-optional-hint"));
    let page = Page::in_account(words!("email-change-title")).form(
        Form::new("update", words!("email-change"))
            .field(email)
            .field(mailed_code(request))
            .sensitive(),
    );
    let turn_off = link(
        paths::TWO_FACTOR,
        &[("token", request.parameter("token")), ("step", "email-off")],
    );
    // A code that was mailed for a change of address does nothing else.
    Ok(
        if account.email_factor && request.parameter("email").is_empty() {
            page.link(turn_off, words!("email-turn-off-codes"))
        } else {
            page
        },
    )
}

pub async fn update(request: &PageRequest) -> Outcome<Answer> {
    let email = (!request.field("email").is_empty())
        .then(|| request.email())
        .transpose()?;
    let update = EmailUpdate {
        email,
        token: Some(request.secret("token")),
        auth_factor: None,
    };
    request
        .accounts
        .email()
        .update(&request.recent_caller().await?, update)
        .await?;
    done(paths::EMAIL, "saved")
}
