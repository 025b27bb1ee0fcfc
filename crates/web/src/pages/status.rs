use super::prelude::*;

pub async fn show(request: &PageRequest, user: AnyUser) -> PageResult<Page> {
    let account = &user.account;
    let page = if account.awaits_confirmation() {
        Page::in_account(message!("status-title"))
    } else if account.status.is_active() {
        let deactivate = Form::new("deactivate", message!("deactivate"))
            .asking(message!("ask-deactivate"))
            .sensitive();
        let mut page = Page::in_account(message!("status-title"));
        if request.accounts.operators().includes(account).await? {
            page = page.callout(Tone::Warning, message!("status-of-operator"));
        }
        page.heading(message!("deactivate"))
            .text(message!("deactivate-text"))
            .form(deactivate)
    } else {
        let fate = match account.delete_after {
            Some(at) => message!("deactivated-until", time = date(at)),
            None => message!("deactivated-text"),
        };
        let reactivate = Form::new("activate", message!("reactivate"));
        if request.waiting_app.is_some() {
            return Ok(Page::signed_in(message!("deactivated-title"))
                .text(fate)
                .form(reactivate));
        }
        Page::in_account(message!("deactivated-title"))
            .callout(Tone::Warning, fate)
            .text(message!("deactivated-meanwhile"))
            .form(reactivate)
    };
    Ok(page
        .heading(message!("delete-title"))
        .text(message!("delete-text"))
        .form(Form::new("ask", message!("delete-ask")).quiet()))
}

#[derive(Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Action {
    Activate,
    Deactivate,
    /// For the code that deletes the account.
    Ask,
}

pub async fn submit(request: &PageRequest, user: AnyUser, action: Action) -> PageResult<Answer> {
    let status = request.accounts.status();
    match action {
        Action::Activate => {
            let confirmed = UserOrDeactivated::admit(request).await?;
            status.activate(&confirmed).await?;
        }
        Action::Deactivate => {
            status
                .deactivate(&request.recent_caller().await?, None)
                .await?
        }
        Action::Ask => {
            status.request_deletion(&user).await?;
            return done(paths::DELETE_ACCOUNT, "mailed");
        }
    }
    Ok(Answer::GoTo(request.next()))
}
