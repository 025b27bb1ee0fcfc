use super::prelude::*;

pub async fn show(request: &PageRequest) -> Outcome<Page> {
    let account = request.any_caller()?.account;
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

pub async fn submit(request: &PageRequest) -> Outcome<Answer> {
    let status = request.accounts.status();
    match request.field("do") {
        "activate" => {
            status
                .activate(&request.caller_even_if_deactivated()?)
                .await?
        }
        "deactivate" => {
            status
                .deactivate(&request.recent_caller().await?, None)
                .await?
        }
        "ask" => {
            status.request_deletion(&request.any_caller()?).await?;
            return done(paths::DELETE_ACCOUNT, "mailed");
        }
        _ => return Err(unknown_form()),
    }
    Ok(Answer::GoTo(request.next().to_owned()))
}

pub async fn show_delete(request: &PageRequest) -> Outcome<Page> {
    let handle = request.any_caller()?.account.shown_handle();
    let form = Form::new("delete", words!("delete-for-good"))
        .field(mailed_code(request))
        .field(Field::current_password("password", words!("your-password")))
        .dangerous();
    Ok(Page::in_account(words!("delete-title"))
        .text(words!("delete-warning", handle = &handle))
        .form(form))
}

pub async fn delete(request: &PageRequest) -> Outcome<Answer> {
    let owner = request
        .reauthenticate(&request.any_caller()?, "password")
        .await?;
    request
        .accounts
        .status()
        .delete(&owner, owner.caller().did(), request.secret("token"))
        .await?;
    request.forget_session();
    done(paths::ABOUT, "deleted")
}
