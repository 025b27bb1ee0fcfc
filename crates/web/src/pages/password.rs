use pds_accounts::Caller;
use pds_accounts::credentials::second_factors::TotpState;
use secrecy::SecretString;

use super::prelude::*;

pub async fn show(request: &PageRequest) -> Outcome<Page> {
    let caller = request.caller()?;
    let page = Page::in_account(words!("password"));
    if caller.account.passwordless {
        return without_password(request, &caller, page).await;
    }
    let page = page
        .text(words!("password-text"))
        .form(change_form(words!("password-change")))
        .heading(words!("password-off-title"))
        .text(words!("password-off-text"));
    if request.accounts.passkeys().list(&caller).await?.is_empty() {
        return Ok(page.link(paths::PASSKEYS, words!("passkey-add")));
    }
    Ok(page.form(
        Form::new("turn-off", words!("password-turn-off"))
            .field(proof())
            .quiet(),
    ))
}

async fn without_password(request: &PageRequest, caller: &Caller, page: Page) -> Outcome<Page> {
    let accounts = &request.accounts;
    let codes_left = accounts.passwordless().recovery_codes_left(caller).await?;
    let page = page.text(words!("password-is-off", count = codes_left));
    let page = match accounts.second_factors().totp_state(caller).await? {
        TotpState::On { .. } => page.link(paths::TWO_FACTOR, words!("recovery-renew")),
        _ => page.form(
            Form::new("renew", words!("recovery-renew"))
                .field(proof())
                .quiet(),
        ),
    };
    Ok(page
        .heading(words!("reset-title"))
        .form(change_form(words!("reset-set"))))
}

fn change_form(button: Words) -> Form {
    Form::new("change", button)
        .field(Field::current_password(
            "password",
            words!("current-password"),
        ))
        .field(Field::new_password(words!("new-password")))
}

fn proof() -> Field {
    Field::current_password("password", words!("your-password"))
}

/// For an account without a password.
pub fn recovery_codes(codes: &[SecretString], next: &str) -> Page {
    Page::signed_in(words!("recovery-title"))
        .text(words!("recovery-passwordless-text"))
        .literal(codes.iter().map(ExposeSecret::expose_secret))
        .link(next, words!("recovery-saved"))
}

pub async fn submit(request: &PageRequest) -> Outcome<Answer> {
    let owner = request
        .reauthenticate(&request.caller()?, "password")
        .await?;
    let passwordless = request.accounts.passwordless();
    let codes = match request.field("do") {
        "turn-off" => passwordless.turn_password_off(&owner).await?,
        "renew" => passwordless.renew_recovery_codes(&owner).await?,
        _ => {
            let passwords = request.accounts.passwords();
            passwords
                .change(&owner, request.password("new_password"))
                .await?;
            return done(paths::PASSWORD, "password");
        }
    };
    if codes.is_empty() {
        return done(paths::PASSWORD, "saved");
    }
    Ok(recovery_codes(&codes, paths::PASSWORD).into())
}
