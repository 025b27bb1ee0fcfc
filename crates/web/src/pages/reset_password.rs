use pds_accounts::Error;
use pds_accounts::account::recovery::PasswordReset;
use pds_accounts::account::recovery::rollback::Proof;
use pds_crypto::mail_token;
use pds_types::Purpose;

use super::prelude::*;
use super::undo;

pub async fn show(request: &PageRequest, _: Anyone) -> PageResult<Page> {
    reset_page(request, proof_to_ask_for(request).await?).await
}

async fn reset_page(request: &PageRequest, proof: Proof) -> PageResult<Page> {
    let token = request.common.token.as_str();
    let emails = request.accounts.email();
    let owner = emails
        .owner_of_link(Purpose::ResetPassword, token.into())
        .await?;
    let page = Page::new(message!("reset-title"));
    let form = Form::new("reset", message!("reset-set"));
    let (page, form) = match owner {
        Some(owner) => (
            page.text(message!("reset-of", handle = &owner.shown_handle())),
            form.hidden("token", token),
        ),
        None if mail_token::is_long(token) => {
            let ask_again = request.step(paths::FORGOT_PASSWORD, &[]);
            return Ok(page
                .text(message!("error-link"))
                .button(ask_again, message!("reset-new-code")));
        }
        None => (page, form.field(mailed_code(request))),
    };
    let text = match proof {
        Proof::RecoveryCode => message!("error-recovery-code"),
        Proof::Nothing | Proof::CodeToRemoveAuthenticator => message!("reset-text"),
    };
    let revoke = Field::checkbox("revoke_app_passwords", message!("revoke-app-passwords"))
        .hint(message!("reset-app-passwords-hint"))
        .ticked();
    let keep = Field::checkbox("keep_passkeys", message!("reset-keep-passkeys"))
        .hint(message!("reset-passkeys-hint"));
    let undo =
        Field::checkbox("undo_changes", message!("reset-undo")).hint(message!("reset-undo-hint"));
    let recovery_code = match proof {
        Proof::Nothing => None,
        Proof::CodeToRemoveAuthenticator => Some(undo::code_to_remove_authenticator()),
        // An undo needs none if it was an intruder who turned the password off.
        Proof::RecoveryCode => Some(Field::recovery_code().optional()),
    };
    let form = form
        .field(recovery_code)
        .field(Field::new_password(message!("new-password")))
        .field(revoke)
        .field(keep)
        .field(undo);
    Ok(page.text(text).form(form).link(
        request.step(paths::FORGOT_PASSWORD, &[]),
        message!("reset-new-code"),
    ))
}

/// A link tells beforehand. A typed code does not, so its form gains the field once it is refused.
async fn proof_to_ask_for(request: &PageRequest) -> PageResult<Proof> {
    if let Some(Action::Reset(Typed {
        recovery_code: Some(_),
        ..
    })) = request.posted()
    {
        return Ok(Proof::RecoveryCode);
    }
    let token = request.common.token.as_str().into();
    Ok(request.accounts.recovery().proof_for(&token).await?)
}

#[derive(Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Action {
    #[serde(alias = "")]
    Reset(Typed),
}

#[derive(Deserialize)]
pub struct Typed {
    token: SecretString,
    recovery_code: Option<SecretString>,
    new_password: Password,
    revoke_app_passwords: Tick,
    keep_passkeys: Tick,
    undo_changes: Tick,
}

pub async fn submit(
    request: &PageRequest,
    _: Anyone,
    Action::Reset(typed): Action,
) -> PageResult<Answer> {
    let reset = PasswordReset {
        code: typed.token,
        recovery_code: typed.recovery_code.and_then(secret_if_given),
        password: typed.new_password,
        keeps_app_passwords: !typed.revoke_app_passwords.0,
        keeps_passkeys: typed.keep_passkeys.0,
        undoes_changes: typed.undo_changes.0,
    };

    let undone = match request
        .accounts
        .recovery()
        .reset_password(&request.requester, reset)
        .await
    {
        Err(Error::RecoveryCodeRequired) => {
            return Ok(reset_page(request, Proof::RecoveryCode).await?.into());
        }
        other => other?,
    };
    let query = [
        ("done", undone.map_or("password", undo::notice)),
        ("identifier", &request.common.account),
    ];
    Ok(Answer::GoTo(request.step(paths::SIGN_IN, &query)))
}
