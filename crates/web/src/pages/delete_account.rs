use super::prelude::*;

pub async fn show(request: &PageRequest, user: AnyUser) -> PageResult<Page> {
    let handle = user.account.shown_handle();
    let form = Form::new("delete", message!("delete-for-good"))
        .field(mailed_code(request))
        .field(Field::current_password(
            "password",
            message!("your-password"),
        ))
        .dangerous();
    Ok(Page::in_account(message!("delete-title"))
        .under(paths::STATUS, message!("status-title"))
        .callout(Tone::Bad, message!("delete-warning", handle = &handle))
        .form(form))
}

#[derive(Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Action {
    #[serde(alias = "")]
    Delete {
        token: SecretString,
        password: Password,
    },
}

pub async fn submit(
    request: &PageRequest,
    user: AnyUser,
    Action::Delete { token, password }: Action,
) -> PageResult<Answer> {
    let owner = request.reauthenticate(&user, password).await?;
    request
        .accounts
        .status()
        .delete(&owner, owner.caller().did(), token)
        .await?;
    request.forget_session();
    done(paths::ABOUT, "deleted")
}
