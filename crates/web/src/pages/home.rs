use pds_accounts::account::admin::operators::Admission;
use pds_accounts::credentials::second_factors::TotpState;

use super::prelude::*;

pub async fn about(request: &PageRequest, _: Anyone) -> PageResult<Page> {
    let config = request.accounts.config();
    Ok(Page::new(Message::literal(&config.letterhead.service_name))
        .text(message!("about"))
        .literal([config.public_url.as_str()])
        .link(paths::ACCOUNT, message!("go-to-account"))
        .link(paths::SIGN_UP, message!("sign-up-title")))
}

pub async fn show(request: &PageRequest, user: User) -> PageResult<Page> {
    let account = &user.account;
    let app = request.accounts.second_factors().totp_state(&user).await?;
    let factors = [
        matches!(app, TotpState::On { .. }).then(|| message!("factor-app")),
        account.email_factor.then(|| message!("factor-email")),
        account.passwordless.then(|| message!("passkeys-title")),
    ];
    let has_none = factors.iter().all(Option::is_none);
    let email_action = match account.email_confirmed() {
        true => message!("change"),
        false => message!("confirm"),
    };
    let birth_date = Row::new(message!("birth-date"))
        .detail(message!("birth-date-hint"))
        .link(paths::BIRTH_DATE, message!("change"));
    let mut page = Page::in_account(message!("account-title"))
        .rows([
            Row::new(message!("handle"))
                .detail(at_handle(account))
                .link(paths::HANDLE, message!("change")),
            super::email::address_row(account).link(paths::EMAIL, email_action),
            Row::new(message!("two-factor-title"))
                .details(factors.into_iter().flatten())
                .detail(has_none.then(|| message!("two-factor-none")))
                .link(paths::TWO_FACTOR, message!("change")),
        ])
        .rows(account.host_did.is_some().then_some(birth_date))
        .rows([
            Row::new(message!("permanent-id")).detail(Message::literal(&account.did)),
            Row::new(message!("joined")).detail(date(account.created_at)),
        ])
        .link(paths::SIGN_IN, message!("use-another-account"));
    if !matches!(
        request.accounts.operators().admit(&user).await?,
        Admission::NotAnOperator
    ) {
        page = page.link(paths::ADMIN, message!("admin-title"));
    }
    Ok(page)
}

#[derive(Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Action {
    /// The header of every page has this form.
    #[serde(alias = "")]
    SignOut,
}

pub async fn submit(
    request: &PageRequest,
    user: AnyUser,
    Action::SignOut: Action,
) -> PageResult<Answer> {
    request.sign_out(&user).await?;
    Ok(Answer::GoTo(
        request.step(paths::SIGN_IN, &[("done", "signed-out")]),
    ))
}
