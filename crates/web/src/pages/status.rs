use super::prelude::*;

pub async fn show(visit: &Visit) -> Outcome<Page> {
    let account = visit.caller_even_if_deactivated()?.account;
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

pub async fn submit(visit: &Visit) -> Outcome<Answer> {
    let lifecycle = visit.accounts.lifecycle();
    match visit.field("do") {
        "activate" => {
            lifecycle
                .activate(&visit.caller_even_if_deactivated()?)
                .await?
        }
        "deactivate" => {
            lifecycle
                .deactivate(&visit.fresh_caller().await?, None)
                .await?
        }
        "ask" => {
            lifecycle
                .request_deletion(&visit.caller_even_if_deactivated()?)
                .await?;
            return done("/account/delete-account", "mailed");
        }
        _ => return Err(unknown_form()),
    }
    Ok(Answer::GoTo("/account".to_owned()))
}

pub async fn show_delete(visit: &Visit) -> Outcome<Page> {
    let handle = visit.caller_even_if_deactivated()?.account.shown_handle();
    let form = Form::new("delete", "Delete my account for good")
        .field(mailed_code(visit))
        .field(Field::current_password("password", "Your password"))
        .dangerous();
    Ok(Page::in_account("Delete your account")
        .text(format!("This deletes @{handle}, and cannot be undone."))
        .form(form))
}

pub async fn delete(visit: &Visit) -> Outcome<Answer> {
    let owner = visit
        .reauthenticate(&visit.caller_even_if_deactivated()?, "password")
        .await?;
    visit
        .accounts
        .lifecycle()
        .delete(&owner, owner.caller().did(), visit.secret("token"))
        .await?;
    Ok(Answer::SignedOut {
        then: link("/", &[("done", "deleted")]),
    })
}
