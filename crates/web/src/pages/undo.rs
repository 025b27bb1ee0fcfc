use pds_accounts::account::recovery::rollback::{
    EarlierHandle, Proof, RecoveryCodes, Rollback, Undone,
};

use super::prelude::*;

pub async fn show(request: &PageRequest, _: Anyone) -> PageResult<Page> {
    let token = request.common.token.as_str();
    let plan = request.accounts.undo().preview(&token.into()).await?;
    let recovery_code = match plan.proof {
        Proof::Nothing => None,
        Proof::CodeToRemoveAuthenticator => Some(code_to_remove_authenticator()),
        Proof::RecoveryCode => Some(Field::recovery_code().hint(message!("undo-code-hint"))),
    };
    let form = Form::new("undo", message!("undo-submit"))
        .hidden("token", token)
        .field(recovery_code)
        .field(Field::new_password(message!("new-password")));
    Ok(Page::new(message!("undo-title"))
        .text(message!("undo-text", handle = &plan.account.shown_handle()))
        .rows(effects(&plan).map(Row::new))
        .text(message!("undo-own-changes"))
        .form(form))
}

pub fn code_to_remove_authenticator() -> Field {
    Field::recovery_code()
        .optional()
        .hint(message!("undo-code-for-app"))
}

fn effects(plan: &Rollback) -> impl Iterator<Item = Message> {
    let account = &plan.account;
    let effects = [
        (account.email.as_ref() != Some(&plan.email))
            .then(|| message!("undo-email", email = &plan.email)),
        match &plan.handle {
            EarlierHandle::Same => None,
            EarlierHandle::Free(handle) => Some(message!("undo-handle", handle = handle)),
            EarlierHandle::Taken(handle) => Some(message!("undo-handle-taken", handle = handle)),
        },
        account.passwordless.then(|| message!("undo-password-on")),
        plan.has_new_authenticator.then(|| match plan.proof {
            Proof::CodeToRemoveAuthenticator => message!("undo-app-with-code"),
            Proof::Nothing | Proof::RecoveryCode => message!("undo-app"),
        }),
        plan.has_lost_authenticator
            .then(|| message!("undo-app-gone")),
        match (account.email_factor, plan.email_factor) {
            (false, true) => Some(message!("email-codes-on")),
            (true, false) => Some(message!("email-codes-off")),
            _ => None,
        },
        match plan.recovery_codes {
            RecoveryCodes::Same => None,
            RecoveryCodes::GoBack => Some(message!("undo-codes-back")),
            RecoveryCodes::End => Some(message!("undo-codes-void")),
        },
        account.delete_after.map(|_| message!("undo-deletion")),
        Some(message!("undo-passkeys")),
        Some(message!("undo-sessions")),
        Some(message!("undo-unfinished")),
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

pub async fn submit(request: &PageRequest, _: Anyone, action: Action) -> PageResult<Answer> {
    let Action::Undo {
        token,
        recovery_code,
        new_password,
    } = action;
    let undo = request.accounts.undo();
    let undone = undo.apply(
        &request.requester,
        token,
        secret_if_given(recovery_code),
        new_password,
    );
    done_on_the_way(request, paths::SIGN_IN, notice(undone.await?))
}

pub fn notice(undone: Undone) -> &'static str {
    match undone {
        Undone::All => "undone",
        Undone::AllButTheAuthenticator => "undone-but-app",
        Undone::AllButTheLossOfTheAuthenticator => "undone-app-gone",
        Undone::Nothing => "nothing-undone",
    }
}
