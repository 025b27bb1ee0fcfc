use pds_accounts::Account;
use pds_accounts::account::email::EmailUpdate;
use pds_types::Email;

use super::prelude::*;

pub fn address_row(account: &Account) -> Row {
    let badge = if account.email_confirmed() {
        "Confirmed"
    } else {
        "Not confirmed"
    };
    Row::new("Email address")
        .badge(badge)
        .detail(account.email.as_ref().map(Email::to_string))
}

pub async fn show(request: &PageRequest) -> Outcome<Page> {
    let account = request.caller()?.account;
    let confirmed = account.email_confirmed();
    let lost = Field::checkbox("lost", "I cannot read my current inbox").hint(
        "The code then goes to the new address. For 7 days the old one can undo the \
             change, and the account cannot be deleted or moved.",
    );
    let change = Form::new("change", "Change address")
        .field(Field::email("New email address"))
        .field(confirmed.then_some(lost))
        .sensitive();
    let mut page = Page::in_account("Email").rows([address_row(&account)]);
    if !confirmed {
        page = page.form(Form::new("confirm", "Send a confirmation mail"));
    }
    page = page.heading("Change your address");
    if account.email_factor {
        page = page.text(
            "This turns off sign-in codes by email. You can turn them on again once the new \
             address is confirmed.",
        );
    }
    Ok(page.form(change))
}

pub async fn submit(request: &PageRequest) -> Outcome<Answer> {
    let emails = request.accounts.email();
    if request.field("do") == "confirm" {
        emails.request_confirmation(&request.caller()?).await?;
        return done("/account/confirm-email", "mailed");
    }
    let caller = request.recent_caller().await?;
    let email = request.parse::<Email>("email", "The email address")?;
    if request.is_ticked("lost") {
        emails.request_update_to(&caller, email.clone()).await?;
    } else if !emails.request_update(&caller).await? {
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
        return done("/account/email", "saved");
    }
    Ok(Answer::GoTo(link(
        "/account/update-email",
        &[("done", "mailed"), ("email", email.as_str())],
    )))
}

pub async fn show_confirm(request: &PageRequest) -> Outcome<Page> {
    let account = request.caller()?.account;
    let form = Form::new("confirm", "Confirm address").field(mailed_code(request));
    Ok(Page::in_account("Confirm your email address")
        .rows([address_row(&account)])
        .form(form))
}

pub async fn confirm(request: &PageRequest) -> Outcome<Answer> {
    request
        .accounts
        .email()
        .confirm(&request.caller()?, request.secret("token"), None)
        .await?;
    done("/account/email", "confirmed")
}

pub async fn show_update(request: &PageRequest) -> Outcome<Page> {
    let account = request.caller()?.account;
    let email = Field::email("New email address")
        .holding(request.parameter("email"))
        .optional()
        .hint("You can leave this empty if the code came to the new address.");
    let page = Page::in_account("Change your email address").form(
        Form::new("update", "Change address")
            .field(email)
            .field(mailed_code(request))
            .sensitive(),
    );
    let turn_off = link(
        "/account/two-factor",
        &[("token", request.parameter("token")), ("step", "email-off")],
    );
    Ok(if account.email_factor {
        page.link(turn_off, "I asked to turn off sign-in codes by email")
    } else {
        page
    })
}

pub async fn update(request: &PageRequest) -> Outcome<Answer> {
    let email = (!request.field("email").is_empty())
        .then(|| request.parse("email", "The email address"))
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
    done("/account/email", "saved")
}
