//! Asks an operator who has not given a code lately for one.

use crate::operator_code;
use crate::pages::prelude::*;

pub async fn show(request: &PageRequest, user: User) -> PageResult<Page> {
    let form = operator_code::form(request, &user, "token").await?;
    Ok(Page::signed_in(message!("code-title")).form(form))
}

#[derive(Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Action {
    #[serde(alias = "")]
    Code { token: SecretString },
}

pub async fn submit(
    request: &PageRequest,
    user: User,
    Action::Code { token }: Action,
) -> PageResult<Answer> {
    operator_code::check(request, &user, token).await?;
    Ok(Answer::GoTo(request.next()))
}
