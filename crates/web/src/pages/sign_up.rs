use pds_accounts::account::sign_up::{Application, Identity};

use super::prelude::*;

pub async fn show(visit: &Visit) -> Outcome<Page> {
    let invite = visit
        .accounts
        .config
        .invite_required
        .then(|| Field::text("invite", "Invite code").holding(visit.parameter("invite")));
    let form = Form::new("create", "Create account")
        .field(invite)
        .field(Field::username("handle", "Handle").hint(super::handle::rule(visit)))
        .field(Field::email("Email address"))
        .field(Field::new_password("Password"));
    let page = Page::new("Create an account").form(form).link(
        link("/account/sign-in", &[("next", visit.parameter("next"))]),
        "I have an account",
    );
    Ok(super::home::with_policies(page, visit))
}

pub async fn submit(visit: &Visit) -> Outcome<Answer> {
    let application = Application {
        handle: visit.accounts.handles().complete(visit.field("handle")),
        email: visit.parse("email", "The email address")?,
        password: visit.password("new_password"),
        invite_code: Some(visit.secret("invite")),
        identity: Identity::default(),
    };
    let token = visit
        .accounts
        .browser()
        .sign_up(&visit.origin, application)
        .await?;
    Ok(match super::sign_in::enter(visit, token).await? {
        Answer::SignedIn { token, then } if then == "/account" => Answer::SignedIn {
            token,
            then: link(&then, &[("done", "created")]),
        },
        elsewhere => elsewhere,
    })
}
