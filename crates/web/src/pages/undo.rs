use pds_accounts::account::undo::UndoPreview;

use super::prelude::*;

pub async fn show(request: &PageRequest) -> Outcome<Page> {
    let token = request.parameter("token");
    let UndoPreview { account, link } = request.accounts.undo().preview(&token.into()).await?;
    let codes_by_email = if link.email_factor {
        "Turn on"
    } else {
        "Turn off"
    };
    let effects = [
        (account.email.as_ref() != Some(&link.email))
            .then(|| format!("Change the email address back to {}", link.email)),
        link.removes_authenticator
            .then(|| "Remove the new authenticator app".to_owned()),
        (account.email_factor != link.email_factor)
            .then(|| format!("{codes_by_email} sign-in codes by email")),
        Some("Sign everyone out, and revoke every app password".to_owned()),
    ];
    let form = Form::new("undo", "Take back my account")
        .hidden("token", token)
        .field(Field::new_password("New password"));
    Ok(Page::new("This was not me")
        .text(format!(
            "If someone else has got into @{}, set a new password here. That will also:",
            account.shown_handle()
        ))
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
            request.password("new_password"),
        )
        .await?;
    done("/account/sign-in", "undone")
}
