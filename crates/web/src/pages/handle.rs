use super::prelude::*;

pub fn rule(request: &PageRequest) -> Message {
    message!(
        "handle-rule",
        example = &request.accounts.handles().complete("name")
    )
}

pub async fn show(request: &PageRequest, user: User) -> PageResult<Page> {
    let account = &user.account;
    let form = Form::new("change", message!("handle-change"))
        .field(Field::text("handle", message!("handle-new")).hint(rule(request)))
        .sensitive();
    let page = Page::in_account(message!("handle"))
        .text(message!("handle-text", handle = &account.shown_handle()))
        .form(form);
    if request.accounts.config().directory.is_none() {
        return Ok(page);
    }
    Ok(page
        .heading(message!("own-domain-title"))
        .text(message!("own-domain-text"))
        .literal(&format!("did={}", account.did)))
}

#[derive(Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Action {
    #[serde(alias = "")]
    Change { handle: String },
}

pub async fn submit(
    request: &PageRequest,
    user: User,
    Action::Change { handle }: Action,
) -> PageResult<Answer> {
    let (handles, caller) = (request.accounts.handles(), user.recent(request).await?);
    handles.change(&caller, &handles.complete(&handle)).await?;
    done(paths::HANDLE, "saved")
}
