use pds_accounts::Origin;
use pds_accounts::account::operators::Admission;

use crate::pages::prelude::*;

/// The origin to act under. An operator who has not given a code lately is asked for one.
pub async fn operator(request: &PageRequest) -> Outcome<Origin> {
    match request
        .accounts
        .operators()
        .admit(&request.caller()?)
        .await?
    {
        Admission::Admitted(origin) => Ok(origin),
        Admission::NeedsCode => Err(Refusal::GoTo(link(
            paths::ADMIN_CODE,
            &[("next", &request.url)],
        ))),
        Admission::NotAnOperator => Err(Refusal::forbidden(words!("error-not-operator"))),
    }
}

pub async fn show(request: &PageRequest) -> Outcome<Page> {
    request.caller()?;
    let form = Form::new("code", words!("continue")).field(Field::code(words!("code-or-recovery")));
    Ok(Page::signed_in(words!("code-title")).form(form))
}

pub async fn submit(request: &PageRequest) -> Outcome<Answer> {
    let operators = request.accounts.operators();
    operators
        .prove(&request.caller()?, request.secret("token"))
        .await?;
    Ok(Answer::GoTo(request.next().to_owned()))
}
