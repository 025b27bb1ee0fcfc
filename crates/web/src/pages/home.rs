use pds_accounts::account::admin::operators::Admission;
use pds_accounts::credentials::second_factors::TotpState;

use super::prelude::*;

pub async fn about(request: &PageRequest, _: Anyone) -> Outcome<Page> {
    let config = request.accounts.config();
    Ok(Page::new(Words::literal(&config.letterhead.service_name))
        .text(words!("about"))
        .literal([config.public_url.as_str()])
        .link(paths::ACCOUNT, words!("go-to-account"))
        .link(paths::SIGN_UP, words!("sign-up-title")))
}

pub async fn show(request: &PageRequest, user: User) -> Outcome<Page> {
    let account = &user.account;
    let app = request.accounts.second_factors().totp_state(&user).await?;
    let factors = [
        matches!(app, TotpState::On { .. }).then(|| words!("factor-app")),
        account.email_factor.then(|| words!("factor-email")),
        account.passwordless.then(|| words!("passkeys-title")),
    ];
    let has_none = factors.iter().all(Option::is_none);
    let email_action = match account.email_confirmed() {
        true => words!("change"),
        false => words!("confirm"),
    };
    let birth_date = Row::new(words!("birth-date"))
        .detail(words!("birth-date-hint"))
        .link(paths::BIRTH_DATE, words!("change"));
    let mut page = Page::in_account(words!("account-title"))
        .rows([
            Row::new(words!("handle"))
                .detail(at_handle(account))
                .link(paths::HANDLE, words!("change")),
            super::email::address_row(account).link(paths::EMAIL, email_action),
            Row::new(words!("two-factor-title"))
                .details(factors.into_iter().flatten())
                .detail(has_none.then(|| words!("two-factor-none")))
                .link(paths::TWO_FACTOR, words!("change")),
        ])
        .rows(account.host_did.is_some().then_some(birth_date))
        .rows([
            Row::new(words!("permanent-id")).detail(Words::literal(&account.did)),
            Row::new(words!("joined")).detail(date(account.created_at)),
        ])
        .link(paths::SIGN_IN, words!("use-another-account"));
    if !matches!(
        request.accounts.operators().admit(&user).await?,
        Admission::NotAnOperator
    ) {
        page = page.link(paths::ADMIN, words!("admin-title"));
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
) -> Outcome<Answer> {
    request.sign_out(&user).await?;
    Ok(Answer::GoTo(
        request.step(paths::SIGN_IN, &[("done", "signed-out")]),
    ))
}
