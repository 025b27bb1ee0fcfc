//! Asks an operator who has not given a code lately for one.

use crate::pages::prelude::*;

pub async fn show(_: &PageRequest, _: User) -> PageResult<Page> {
    let form =
        Form::new("code", message!("continue")).field(Field::code(message!("code-or-recovery")));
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
    let operators = request.accounts.operators();
    operators.prove(&user, token).await?;
    Ok(Answer::GoTo(request.next()))
}
