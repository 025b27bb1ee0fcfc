use pds_accounts::account::sign_up::{IdentitySource, SignUpRequest};

use super::prelude::*;

pub async fn show(request: &PageRequest) -> Outcome<Page> {
    let invite = Field::text("invite", words!("invite-code")).holding(request.parameter("invite"));
    let form = Form::new("create", words!("sign-up"))
        .field(request.accounts.config().invite_required.then_some(invite))
        .field(Field::username("handle", words!("handle")).hint(super::handle::rule(request)))
        .field(Field::email(words!("email-address")))
        .field(Field::new_password(words!("password")));
    Ok(Page::new(words!("sign-up-title")).form(form).link(
        request.step("/account/sign-in", &[]),
        words!("have-account"),
    ))
}

pub async fn submit(request: &PageRequest) -> Outcome<Answer> {
    let application = SignUpRequest {
        handle: request.accounts.handles().complete(request.field("handle")),
        email: request.email()?,
        password: request.password("new_password"),
        invite_code: Some(request.secret("invite")),
        identity: IdentitySource::default(),
    };
    let sign_up = request.accounts.sign_up();
    let token = sign_up
        .with_browser_session(&request.origin, application)
        .await?;
    request.add_session(token).await?;
    match request.next() {
        "/account" => done("/account", "created"),
        elsewhere => Ok(Answer::GoTo(elsewhere.to_owned())),
    }
}
