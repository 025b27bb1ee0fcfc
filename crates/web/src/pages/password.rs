use pds_accounts::account::recovery::AppPasswordsAfterReset;

use super::prelude::*;

pub async fn show_forgot(_: &PageRequest) -> Outcome<Page> {
    Ok(Page::new("Forgot your password?")
        .text("We will mail you a code and a link for setting a new one.")
        .form(Form::new("request", "Send the mail").field(Field::email("Email address")))
        .link("/account/sign-in", "Back to sign in"))
}

pub async fn request_reset(request: &PageRequest) -> Outcome<Answer> {
    request
        .accounts
        .recovery()
        .request_reset(
            &request.origin,
            request.parse("email", "The email address")?,
        )
        .await?;
    done("/account/reset-password", "maybe-mailed")
}

pub async fn show_reset(request: &PageRequest) -> Outcome<Page> {
    let revoke = Field::checkbox("revoke_app_passwords", "Revoke my app passwords too")
        .hint(
            "Someone who got into your account may have made one. Your tools and bots will \
             need new ones.",
        )
        .ticked();
    let form = Form::new("reset", "Set password")
        .field(mailed_code(request))
        .field(Field::new_password("New password"))
        .field(revoke);
    Ok(Page::new("Set a new password")
        .text("This signs you out everywhere.")
        .form(form)
        .link("/account/forgot-password", "Send a new code"))
}

pub async fn reset(request: &PageRequest) -> Outcome<Answer> {
    let app_passwords = match request.is_ticked("revoke_app_passwords") {
        true => AppPasswordsAfterReset::Revoked,
        false => AppPasswordsAfterReset::Kept,
    };
    request
        .accounts
        .recovery()
        .reset_password(
            &request.origin,
            request.secret("token"),
            request.password("new_password"),
            app_passwords,
        )
        .await?;
    done("/account/sign-in", "password")
}

pub async fn show_change(request: &PageRequest) -> Outcome<Page> {
    request.caller()?;
    let form = Form::new("change", "Change password")
        .field(Field::current_password("password", "Current password"))
        .field(Field::new_password("New password"));
    Ok(Page::in_account("Password")
        .text("Changing it ends your other sessions. App passwords keep working.")
        .form(form))
}

pub async fn change(request: &PageRequest) -> Outcome<Answer> {
    let owner = request
        .reauthenticate(&request.caller()?, "password")
        .await?;
    request
        .accounts
        .passwords()
        .change(&owner, request.password("new_password"))
        .await?;
    done("/account/password", "password")
}
