use super::prelude::*;

pub async fn show(request: &PageRequest) -> Outcome<Page> {
    let account = request.caller_even_if_deactivated()?.account;
    let page = if account.status.is_active() {
        Page::in_account("Deactivate or delete")
            .heading("Deactivate")
            .text("Hides your account until you reactivate it. Nothing is deleted.")
            .form(
                Form::new("deactivate", "Deactivate account")
                    .sensitive()
                    .quiet(),
            )
    } else {
        let fate = account
            .delete_after
            .map_or("Nothing has been deleted.".to_owned(), |at| {
                format!("It will be deleted on {}.", at.to_minute())
            });
        Page::in_account("Your account is deactivated")
            .text(format!(
                "{fate} Reactivate it to use it or change its settings."
            ))
            .text("Meanwhile you can still end its sessions and revoke its app passwords.")
            .form(Form::new("activate", "Reactivate"))
    };
    Ok(page
        .heading("Delete")
        .text("Erases your account for good. We first mail you a code.")
        .form(Form::new("ask", "Mail me a deletion code").quiet()))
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
            status
                .request_deletion(&request.caller_even_if_deactivated()?)
                .await?;
            return done("/account/delete-account", "mailed");
        }
        _ => return Err(unknown_form()),
    }
    Ok(Answer::GoTo("/account".to_owned()))
}

pub async fn show_delete(request: &PageRequest) -> Outcome<Page> {
    let handle = request.caller_even_if_deactivated()?.account.shown_handle();
    let form = Form::new("delete", "Delete my account for good")
        .field(mailed_code(request))
        .field(Field::current_password("password", "Your password"))
        .dangerous();
    Ok(Page::in_account("Delete your account")
        .text(format!("This deletes @{handle}, and cannot be undone."))
        .form(form))
}

pub async fn delete(request: &PageRequest) -> Outcome<Answer> {
    let owner = request
        .reauthenticate(&request.caller_even_if_deactivated()?, "password")
        .await?;
    request
        .accounts
        .status()
        .delete(&owner, owner.caller().did(), request.secret("token"))
        .await?;
    Ok(Answer::SignedOut {
        then: link("/", &[("done", "deleted")]),
    })
}
