use pds_accounts::credentials::second_factors::TotpState;
use pds_accounts::{Account, Caller};

use super::prelude::*;

pub async fn show(request: &PageRequest, user: User) -> PageResult<Page> {
    let page = Page::in_account(message!("password"));
    if user.account.passwordless {
        return without_password(request, &user, page).await;
    }
    let page = page
        .heading(message!("password-change"))
        .text(message!("password-text"))
        .form(change_form(message!("password-change")))
        .heading(message!("password-off-title"))
        .text(message!("password-off-text"));
    if request.accounts.passkeys().list(&user).await?.is_empty() {
        return Ok(page.link(paths::PASSKEYS, message!("passkey-add")));
    }
    Ok(page.form(
        Form::new("turn-off", message!("password-turn-off"))
            .asking(message!("ask-password-off"))
            .field(proof()),
    ))
}

async fn without_password(request: &PageRequest, caller: &Caller, page: Page) -> PageResult<Page> {
    let accounts = &request.accounts;
    let codes_left = accounts.passwordless().recovery_codes_left(caller).await?;
    let page = page
        .text(message!("password-is-off"))
        .heading(message!("recovery-codes"))
        .state(super::check_up::codes_left(codes_left))
        .text(message!("check-up-codes"));
    let page = match accounts.second_factors().totp_state(caller).await? {
        TotpState::On { .. } => page.link(paths::TWO_FACTOR, message!("recovery-renew")),
        _ => page.form(
            Form::new("renew", message!("recovery-renew"))
                .asking(message!("ask-renew-codes"))
                .field(proof()),
        ),
    };
    Ok(page
        .heading(message!("reset-title"))
        .form(change_form(message!("reset-set"))))
}

fn change_form(button: Message) -> Form {
    Form::new("change", button)
        .field(Field::current_password(
            "password",
            message!("current-password"),
        ))
        .field(Field::new_password(message!("new-password")))
}

fn proof() -> Field {
    Field::current_password("password", message!("your-password"))
}

/// For an account without a password.
pub fn recovery_codes(account: &Account, codes: &[SecretString], next: &str) -> Page {
    Page::signed_in(message!("recovery-title"))
        .callout(Tone::Warning, message!("recovery-passwordless-text"))
        .secret(
            &file_of(account, "recovery-codes"),
            codes.iter().map(ExposeSecret::expose_secret),
        )
        .button(next, message!("recovery-saved"))
}

#[derive(Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Action {
    #[serde(alias = "")]
    Change {
        password: Password,
        new_password: Password,
    },
    TurnOff {
        password: Password,
    },
    Renew {
        password: Password,
    },
}

pub async fn submit(request: &PageRequest, user: User, action: Action) -> PageResult<Answer> {
    let (Action::Change { password, .. }
    | Action::TurnOff { password }
    | Action::Renew { password }) = &action;
    let owner = request.reauthenticate(&user, password.clone()).await?;
    let passwordless = request.accounts.passwordless();
    let codes = match action {
        Action::TurnOff { .. } => passwordless.turn_password_off(&owner).await?,
        Action::Renew { .. } => passwordless.renew_recovery_codes(&owner).await?,
        Action::Change { new_password, .. } => {
            request
                .accounts
                .passwords()
                .change(&owner, new_password)
                .await?;
            return done(paths::PASSWORD, "password");
        }
    };

    if codes.is_empty() {
        return done(paths::PASSWORD, "saved");
    }
    Ok(recovery_codes(&user.account, &codes, paths::PASSWORD).into())
}
