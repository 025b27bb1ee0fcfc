use super::prelude::*;

pub async fn show(request: &PageRequest, user: AnyUser) -> Outcome<Page> {
    let account = &user.account;
    let page = if account.awaits_confirmation() {
        Page::in_account(words!("status-title"))
    } else if account.status.is_active() {
        let deactivate = Form::new("deactivate", words!("deactivate")).sensitive();
        Page::in_account(words!("status-title"))
            .heading(words!("deactivate"))
            .text(words!("deactivate-text"))
            .form(deactivate.quiet())
    } else {
        let fate = match account.delete_after {
            Some(at) => words!("deactivated-until", time = date(at)),
            None => words!("deactivated-text"),
        };
        let reactivate = Form::new("activate", words!("reactivate"));
        if request.waiting_app().is_some() {
            return Ok(Page::signed_in(words!("deactivated-title"))
                .text(fate)
                .form(reactivate));
        }
        Page::in_account(words!("deactivated-title"))
            .text(fate)
            .text(words!("deactivated-meanwhile"))
            .form(reactivate)
    };
    Ok(page
        .heading(words!("delete-title"))
        .text(words!("delete-text"))
        .form(Form::new("ask", words!("delete-ask")).quiet()))
}

#[derive(Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Action {
    Activate,
    Deactivate,
    /// For the code that deletes the account.
    Ask,
}

pub async fn submit(request: &PageRequest, user: AnyUser, action: Action) -> Outcome<Answer> {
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
    Ok(Answer::GoTo(request.next().to_owned()))
}
