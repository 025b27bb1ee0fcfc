use pds_accounts::account::passwords::AppPasswordsAfterReset;

use super::prelude::*;

pub async fn show_forgot(_: &Visit) -> Outcome<Page> {
    Ok(Page::new("Forgot your password?")
        .text("We will mail you a code and a link for setting a new one.")
        .form(Form::new("request", "Send the mail").field(Field::email("Email address")))
        .link("/account/sign-in", "Back to sign in"))
}

pub async fn request_reset(visit: &Visit) -> Outcome<Answer> {
    visit
        .accounts
        .passwords()
        .request_reset(&visit.origin, visit.parse("email", "The email address")?)
        .await?;
    done("/account/reset-password", "maybe-mailed")
}

pub async fn show_reset(visit: &Visit) -> Outcome<Page> {
    let revoke = Field::checkbox("revoke_app_passwords", "Revoke my app passwords too")
        .hint("Someone who got into your account may have made one. Your tools and bots will need new ones.")
        .ticked();
    let form = Form::new("reset", "Set password")
        .field(mailed_code(visit))
        .field(Field::new_password("New password"))
        .field(revoke);
    Ok(Page::new("Set a new password")
        .text("This signs you out everywhere.")
        .form(form)
        .link("/account/forgot-password", "Send a new code"))
}

pub async fn reset(visit: &Visit) -> Outcome<Answer> {
    let app_passwords = match visit.is_ticked("revoke_app_passwords") {
        true => AppPasswordsAfterReset::Revoked,
        false => AppPasswordsAfterReset::Kept,
    };
    visit
        .accounts
        .passwords()
        .reset(
            &visit.origin,
            visit.secret("token"),
            visit.password("new_password"),
            app_passwords,
        )
        .await?;
    done("/account/sign-in", "password")
}

pub async fn show_change(visit: &Visit) -> Outcome<Page> {
    visit.caller()?;
    let form = Form::new("change", "Change password")
        .field(Field::current_password("password", "Current password"))
        .field(Field::new_password("New password"));
    Ok(Page::in_account("Password")
        .text("Changing it ends your other sessions. App passwords keep working.")
        .form(form))
}

pub async fn change(visit: &Visit) -> Outcome<Answer> {
    let owner = visit.reauthenticate(&visit.caller()?, "password").await?;
    visit
        .accounts
        .passwords()
        .change(&owner, visit.password("new_password"))
        .await?;
    done("/account/password", "password")
}
