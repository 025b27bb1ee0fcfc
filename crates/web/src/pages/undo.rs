use pds_accounts::account::recovery::rollback::{
    EarlierHandle, Proof, RecoveryCodes, Rollback, Undone,
};

use super::prelude::*;

pub async fn show(request: &PageRequest, _: Anyone) -> Outcome<Page> {
    let token = request.common.token.as_str();
    let plan = request.accounts.undo().preview(&token.into()).await?;
    let recovery_code = match plan.proof {
        Proof::Nothing => None,
        Proof::CodeToRemoveAuthenticator => Some(code_to_remove_authenticator()),
        Proof::RecoveryCode => Some(Field::recovery_code().hint(words!("undo-code-hint"))),
    };
    let form = Form::new("undo", words!("undo-submit"))
        .hidden("token", token)
        .field(recovery_code)
        .field(Field::new_password(words!("new-password")));
    Ok(Page::new(words!("undo-title"))
        .text(words!("undo-text", handle = &plan.account.shown_handle()))
        .rows(effects(&plan).map(Row::new))
        .text(words!("undo-own-changes"))
        .form(form))
}

pub fn code_to_remove_authenticator() -> Field {
    Field::recovery_code()
        .optional()
        .hint(words!("undo-code-for-app"))
}

fn effects(plan: &Rollback) -> impl Iterator<Item = Words> {
    let account = &plan.account;
    let effects = [
        (account.email.as_ref() != Some(&plan.email))
            .then(|| words!("undo-email", email = &plan.email)),
        match &plan.handle {
            EarlierHandle::Same => None,
            EarlierHandle::Free(handle) => Some(words!("undo-handle", handle = handle)),
            EarlierHandle::Taken(handle) => Some(words!("undo-handle-taken", handle = handle)),
        },
        account.passwordless.then(|| words!("undo-password-on")),
        plan.has_new_authenticator.then(|| match plan.proof {
            Proof::CodeToRemoveAuthenticator => words!("undo-app-with-code"),
            Proof::Nothing | Proof::RecoveryCode => words!("undo-app"),
        }),
        plan.has_lost_authenticator.then(|| words!("undo-app-gone")),
        match (account.email_factor, plan.email_factor) {
            (false, true) => Some(words!("email-codes-on")),
            (true, false) => Some(words!("email-codes-off")),
            _ => None,
        },
        match plan.recovery_codes {
            RecoveryCodes::Same => None,
            RecoveryCodes::GoBack => Some(words!("undo-codes-back")),
            RecoveryCodes::End => Some(words!("undo-codes-void")),
        },
        account.delete_after.map(|_| words!("undo-deletion")),
        Some(words!("undo-passkeys")),
        Some(words!("undo-sessions")),
        Some(words!("undo-unfinished")),
    ];
    effects.into_iter().flatten()
}

#[derive(Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Action {
    #[serde(alias = "")]
    Undo {
        token: SecretString,
        recovery_code: SecretString,
        new_password: Password,
    },
}

pub async fn submit(request: &PageRequest, _: Anyone, action: Action) -> Outcome<Answer> {
    let Action::Undo {
        token,
        recovery_code,
        new_password,
    } = action;
    let undo = request.accounts.undo();
    let undone = undo.apply(
        &request.origin,
        token,
        secret_if_given(recovery_code),
        new_password,
    );
    done(paths::SIGN_IN, notice(undone.await?))
}

pub fn notice(undone: Undone) -> &'static str {
    match undone {
        Undone::All => "undone",
        Undone::AllButTheAuthenticator => "undone-but-app",
        Undone::AllButTheLossOfTheAuthenticator => "undone-app-gone",
        Undone::Nothing => "nothing-undone",
    }
}
