use super::prelude::*;

pub fn rule(request: &PageRequest) -> Words {
    words!(
        "handle-rule",
        example = &request.accounts.handles().complete("name")
    )
}

pub async fn show(request: &PageRequest) -> Outcome<Page> {
    let account = request.caller()?.account;
    let form = Form::new("change", words!("handle-change"))
        .field(Field::text("handle", words!("handle-new")).hint(rule(request)))
        .sensitive();
    let page = Page::in_account(words!("handle"))
        .text(words!("handle-text", handle = &account.shown_handle()))
        .form(form);
    if request.accounts.config().directory.is_none() {
        return Ok(page);
    }
    Ok(page
        .heading(words!("own-domain-title"))
        .text(words!("own-domain-text"))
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
    done(paths::HANDLE, "saved")
}
