use pds_accounts::account::sign_up::{IdentitySource, SignUpRequest};

use super::prelude::*;

pub async fn show(request: &PageRequest) -> Outcome<Page> {
    let invite = request
        .accounts
        .config()
        .invite_required
        .then(|| Field::text("invite", "Invite code").holding(request.parameter("invite")));
    let form = Form::new("create", "Create account")
        .field(invite)
        .field(Field::username("handle", "Handle").hint(super::handle::rule(request)))
        .field(Field::email("Email address"))
        .field(Field::new_password("Password"));
    let page = Page::new("Create an account").form(form).link(
        link("/account/sign-in", &[("next", request.parameter("next"))]),
        "I have an account",
    );
    Ok(super::home::with_policies(page, request))
}

pub async fn submit(request: &PageRequest) -> Outcome<Answer> {
    let application = SignUpRequest {
        handle: request.accounts.handles().complete(request.field("handle")),
        email: request.parse("email", "The email address")?,
        password: request.password("new_password"),
        invite_code: Some(request.secret("invite")),
        identity: IdentitySource::default(),
    };
    let token = request
        .accounts
        .sign_up()
        .with_browser_session(&request.origin, application)
        .await?;
    Ok(
        match super::sign_in::replace_session(request, token).await? {
            Answer::SignedIn { token, then } if then == "/account" => Answer::SignedIn {
                token,
                then: link(&then, &[("done", "created")]),
            },
            elsewhere => elsewhere,
        },
    )
}
