use super::prelude::*;

pub fn rule(request: &PageRequest) -> String {
    format!(
        "3 to 18 letters, digits or hyphens. Your handle becomes @{}.",
        request.accounts.handles().complete("name")
    )
}

pub async fn show(request: &PageRequest) -> Outcome<Page> {
    let account = request.caller()?.account;
    let page = Page::in_account("Handle")
        .text(format!(
            "You are @{}. If you change it, the old one is kept for you for 30 days.",
            account.shown_handle()
        ))
        .form(
            Form::new("change", "Change handle")
                .field(Field::text("handle", "New handle").hint(rule(request)))
                .sensitive(),
        );
    if request.accounts.config().directory.is_none() {
        return Ok(page);
    }
    Ok(page
        .heading("Use your own domain")
        .text(
            "Add a DNS TXT record with this value at _atproto.<your domain>, and then enter \
             the domain above.",
        )
        .literal([format!("did={}", account.did).as_str()]))
}

pub async fn submit(request: &PageRequest) -> Outcome<Answer> {
    let handles = request.accounts.handles();
    handles
        .change(
            &request.recent_caller().await?,
            &handles.complete(request.field("handle")),
        )
        .await?;
    done("/account/handle", "saved")
}
