use super::email::address_row;
use super::prelude::*;

pub async fn show(request: &PageRequest, user: UserOrUnconfirmed) -> PageResult<Answer> {
    let account = &user.account;
    // The mail's link has been followed in another tab.
    if account.email_confirmed() && request.has_next() {
        return Ok(Answer::GoTo(request.next()));
    }
    if account.email_confirmed() {
        let page = Page::in_account(message!("email")).rows([address_row(account)]);
        return Ok(page.into());
    }
    let form = Form::new("confirm", message!("email-confirm")).field(mailed_code(request));
    let page = Page::in_account(message!("confirm-email-title")).rows([address_row(account)]);
    let page = match account.confirm_by {
        Some(end) => page
            .text(message!("confirm-email-required", time = date(end)))
            .form(form)
            .link(
                request.step(paths::EMAIL, &[]),
                message!("confirm-email-help"),
            ),
        None => page.text(message!("confirm-email-text")).form(form).link(
            request.step(paths::EMAIL, &[]),
            message!("confirm-email-help"),
        ),
    };
    // For when it has been followed on another device.
    let go_on = request.has_next() && request.common.token.is_empty();
    Ok(match go_on {
        true => page
            .link(
                request.step(paths::CONFIRM_EMAIL, &[]),
                message!("confirm-email-followed"),
            )
            .into(),
        false => page.into(),
    })
}

#[derive(Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Action {
    #[serde(alias = "")]
    Confirm { token: SecretString },
}

pub async fn submit(
    request: &PageRequest,
    user: UserOrUnconfirmed,
    Action::Confirm { token }: Action,
) -> PageResult<Answer> {
    // The mail's link may have been followed in another tab.
    if !user.account.email_confirmed() {
        request.accounts.email().confirm(&user, token, None).await?;
    }
    request
        .accounts
        .launch()
        .run_for(&user.requester, &user.account)
        .await;
    match request.has_next() {
        true => Ok(Answer::GoTo(request.next())),
        false => done(paths::EMAIL, "confirmed"),
    }
}
