use pds_accounts::account::email::EmailUpdate;
use pds_accounts::{Account, Caller};

use super::prelude::*;

pub fn address_row(account: &Account) -> Row {
    let state = match account.email_confirmed() {
        true => (Tone::Good, message!("confirmed")),
        false => (Tone::Warning, message!("not-confirmed")),
    };
    Row::new(message!("email-address"))
        .icon(Icon::Mail)
        .state(state)
        .detail(account.email.as_ref().map(Message::literal))
}

pub async fn show(_: &PageRequest, user: UserOrUnconfirmed) -> PageResult<Page> {
    let account = &user.account;
    let confirmed = account.email_confirmed();
    let lost = Field::checkbox("lost", message!("email-lost")).hint(message!("email-lost-hint"));
    let change = Form::new("change", message!("email-change"))
        .field(Field::email(message!("email-new")))
        .field(confirmed.then_some(lost))
        .sensitive();
    let change = if confirmed { change } else { change.quiet() };
    let mut page = Page::in_account(message!("email")).rows([address_row(account)]);
    if !confirmed {
        page = page.form(Form::new("confirm", message!("email-send-confirmation")));
    }
    page = page.heading(message!("email-change-title"));
    if confirmed {
        page = page.text(message!("email-change-text"));
    }
    if account.email_factor {
        page = page.callout(Tone::Warning, message!("email-change-factor"));
    }
    Ok(page.form(change))
}

#[derive(Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Action {
    Confirm,
    #[serde(alias = "")]
    Change {
        email: String,
        lost: Tick,
    },
}

pub async fn submit(
    request: &PageRequest,
    user: UserOrUnconfirmed,
    action: Action,
) -> PageResult<Answer> {
    let emails = request.accounts.email();
    let Action::Change {
        email,
        lost: Tick(is_inbox_lost),
    } = action
    else {
        emails.request_confirmation(&user).await?;
        return done_on_the_way(request, paths::CONFIRM_EMAIL, "mailed");
    };
    let caller = user.recent(request).await?;
    let email = parse_email(&email)?;
    if is_inbox_lost {
        emails.request_update_to(&caller, email.clone()).await?;
    } else if !emails.request_update(&caller, Some(email.clone())).await? {
        emails
            .update(
                &caller,
                EmailUpdate {
                    email: Some(email),
                    token: None,
                    auth_factor: None,
                },
            )
            .await?;
        return after_change(request, &caller).await;
    }
    let inbox = if is_inbox_lost { "new" } else { "old" };
    let query = [("inbox", inbox), ("email", email.as_str())];
    Ok(Answer::GoTo(request.step(paths::UPDATE_EMAIL, &query)))
}

/// Goes on to confirm the new address. `before` has the account as it was.
pub async fn after_change(request: &PageRequest, before: &Caller) -> PageResult<Answer> {
    let mut caller = before.clone();
    caller.account = request.accounts.get(before.did()).await?;
    let notice = match before.account.email_factor && !caller.account.email_factor {
        true => "address-but-factor",
        false => "address",
    };
    let emails = request.accounts.email();
    // A held account has been mailed with the change. If no mail goes, the Email page can try again.
    let has_a_code = caller.account.awaits_confirmation()
        || (!caller.account.email_confirmed()
            && emails.request_confirmation(&caller).await.is_ok());
    match (has_a_code, &request.waiting_app) {
        (true, _) => done_on_the_way(request, paths::CONFIRM_EMAIL, notice),
        (false, Some(_)) => Ok(Answer::GoTo(request.next())),
        (false, None) => done(paths::EMAIL, notice),
    }
}
