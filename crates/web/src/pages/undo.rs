use pds_accounts::account::undo::UndoPreview;

use super::prelude::*;

pub async fn show(request: &PageRequest) -> Outcome<Page> {
    let token = request.parameter("token");
    let preview = request.accounts.undo().preview(&token.into()).await?;
    let recovery_code = preview.needs_recovery_code().then(Field::recovery_code);
    let UndoPreview { account, link } = preview;
    let codes_by_email = match link.email_factor {
        true => words!("email-codes-on"),
        false => words!("email-codes-off"),
    };
    let effects = [
        (account.email.as_ref() != Some(&link.email))
            .then(|| words!("undo-email", email = &link.email)),
        link.removes_authenticator.then(|| words!("undo-app")),
        (account.email_factor != link.email_factor).then_some(codes_by_email),
        Some(words!("undo-passkeys")),
        Some(words!("undo-sessions")),
    ];
    let form = Form::new("undo", words!("undo-submit"))
        .hidden("token", token)
        .field(recovery_code)
        .field(Field::new_password(words!("new-password")));
    Ok(Page::new(words!("undo-title"))
        .text(words!("undo-text", handle = &account.shown_handle()))
        .rows(effects.into_iter().flatten().map(Row::new))
        .form(form))
}

pub async fn submit(request: &PageRequest) -> Outcome<Answer> {
    request
        .accounts
        .undo()
        .apply(
            &request.origin,
            request.secret("token"),
            request.secret_if_given("recovery_code"),
            request.password("new_password"),
        )
        .await?;
    done("/account/sign-in", "undone")
}
