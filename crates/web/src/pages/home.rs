use pds_accounts::account::reminders::explanation;

use super::prelude::*;

pub async fn about(request: &PageRequest, _: Anyone) -> PageResult<Page> {
    let config = request.accounts.config();
    Ok(Page::new(Message::literal(&config.letterhead.service_name))
        .text(message!("about"))
        .literal(&config.public_url)
        .button(paths::ACCOUNT, message!("go-to-account"))
        .link(paths::SIGN_UP, message!("sign-up-title")))
}

pub async fn show(request: &PageRequest, user: User) -> PageResult<Page> {
    let account = &user.account;
    let birth_date = Row::new(message!("birth-date"))
        .detail(message!("birth-date-hint"))
        .link(paths::BIRTH_DATE, message!("change"));
    let details = [
        Some(
            Row::new(message!("handle"))
                .detail(at_handle(account))
                .link(paths::HANDLE, message!("change")),
        ),
        account.host_did.is_some().then_some(birth_date),
        Some(Row::new(message!("permanent-id")).detail(Message::literal(&account.did))),
        Some(Row::new(message!("joined")).detail(date(account.created_at))),
    ];
    let mut page = Page::in_account(message!("account-title"));
    if let Some(demand) = request.unmet_demand() {
        page = page
            .callout(Tone::Warning, explanation(&demand, request.accounts.now()))
            .button(paths::REQUIRED, message!("set-up"));
    }
    let mut page = super::check_up::add_to(page, request, &user)
        .await?
        .heading(message!("nav-profile"))
        .rows(details.into_iter().flatten());
    if request.accounts.operators().includes(account).await? {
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
