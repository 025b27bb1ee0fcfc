use pds_accounts::sessions::browser::Remember;
use pds_accounts::sign_in::browser::PasswordOutcome;
use pds_accounts::{Caller, Error};

use super::prelude::*;

#[derive(Deserialize)]
struct Query {
    identifier: String,
    /// An app insists that the user signs in now.
    afresh: Tick,
}

pub async fn show(request: &PageRequest, _: Anyone) -> PageResult<Page> {
    let sign_in = request.accounts.browser_sign_in();
    if let Some(Action::Code {
        ticket,
        remember,
        remember_offered,
        ..
    }) = request.posted()
        && let Some(page) =
            ask_for_code(request, &ticket, choice(remember, remember_offered)).await?
    {
        return Ok(page);
    }
    let query: Query = request.query()?;
    let identifier = Field::username_or_passkey("identifier", message!("identifier"));
    let mut form = Form::new("password", message!("sign-in"))
        .field(identifier.holding(&query.identifier))
        .field(Field::current_password("password", message!("password")))
        .field(Field::checkbox("remember", message!("remember-me")).ticked());
    if request.accounts.config().relying_party.is_some() {
        let challenge = sign_in.passkey_challenge(&request.csrf_token)?;
        form = form.with_passkey(challenge, Some(message!("passkey-use")));
    }

    let mut page = Page::new(message!("sign-in"));
    if !query.afresh.0 && !request.callers().is_empty() {
        page = page
            .rows(request.callers().iter().map(signed_in_account))
            .heading(message!("use-another-account"));
    }
    Ok(page
        .form(form)
        .link(
            request.step(paths::FORGOT_PASSWORD, &[]),
            message!("forgot-title"),
        )
        .link(request.step(paths::SIGN_UP, &[]), message!("sign-up-title")))
}

fn signed_in_account(caller: &Caller) -> Row {
    let switch = Form::new("switch", message!("continue")).hidden("did", caller.did().as_str());
    Row::new(at_handle(&caller.account)).form(switch.quiet())
}

/// `None` if the ticket is no longer good.
async fn ask_for_code(
    request: &PageRequest,
    ticket: &str,
    remember: Remember,
) -> PageResult<Option<Page>> {
    let sign_in = request.accounts.browser_sign_in();
    let Some(awaited) = sign_in.awaited_code(ticket, &request.csrf_token).await? else {
        return Ok(None);
    };
    let (hint, again) = match (awaited.is_from_app, awaited.is_mailed) {
        (true, false) => (message!("code-hint-app"), message!("start-again")),
        (true, true) => (message!("code-hint"), message!("code-again")),
        (false, _) => (message!("code-hint-mail"), message!("code-again")),
    };
    let mut form = Form::new("code", message!("continue"))
        .hidden("ticket", ticket)
        .field(Field::code(message!("code")).hint(hint));
    if remember == Remember::No {
        form = form.hidden("remember_offered", "on");
    }
    let page = Page::new(message!("code-title"))
        .text(message!("code-for", handle = &awaited.handle))
        .form(form)
        .link(&request.url, again);
    Ok(Some(page))
}

#[derive(Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Action {
    /// Or a passkey, which the script adds to this form.
    #[serde(alias = "")]
    Password {
        identifier: String,
        password: Password,
        remember: Tick,
        remember_offered: Tick,
    },
    Code {
        ticket: String,
        token: SecretString,
        remember: Tick,
        remember_offered: Tick,
    },
    Switch {
        did: String,
    },
}

fn choice(remember: Tick, offered: Tick) -> Remember {
    match remember.was_cleared(offered) {
        true => Remember::No,
        false => Remember::Yes,
    }
}

pub async fn submit(request: &PageRequest, _: Anyone, action: Action) -> PageResult<Answer> {
    match action {
        Action::Password {
            identifier,
            password,
            remember,
            remember_offered,
        } => {
            let remember = choice(remember, remember_offered);
            match first_step(request, &identifier, password, remember).await? {
                PasswordOutcome::SignedIn(session) => request.add_session(session).await?,
                PasswordOutcome::NeedsCode { ticket } => {
                    let page = ask_for_code(request, &ticket, remember).await?;
                    return Ok(page.ok_or(Error::ReauthenticationRequired)?.into());
                }
            }
        }
        Action::Code {
            ticket,
            token,
            remember,
            remember_offered,
        } => {
            let remember = choice(remember, remember_offered);
            let sign_in = request.accounts.browser_sign_in();
            let session = sign_in.with_code(
                &request.requester,
                &ticket,
                token,
                &request.csrf_token,
                remember,
            );
            let session = session.await.map_err(|error| match error {
                // The password has been changed since.
                Error::BadCredentials => {
                    Refusal::Because(Box::new(error.into()), message!("error-password-again"))
                }
                other => other.into(),
            });
            request.add_session(session?).await?;
        }
        Action::Switch { did } => {
            if !request.switch_to(|account| account.did.as_str() == did) {
                return Err(Error::RevokedToken.into());
            }
            request.has_chosen.set(true);
        }
    }
    Ok(Answer::GoTo(match request.unmet_demand() {
        Some(_) => link(paths::REQUIRED, &[("next", &request.next())]),
        None => request.next(),
    }))
}

async fn first_step(
    request: &PageRequest,
    identifier: &str,
    password: Password,
    remember: Remember,
) -> PageResult<PasswordOutcome> {
    let PageRequest {
        accounts,
        requester,
        csrf_token,
        ..
    } = request;
    let sign_in = accounts.browser_sign_in();
    if let Some(answer) = request.passkey_answer() {
        let session = sign_in.with_passkey(requester, answer, csrf_token, remember);
        return Ok(PasswordOutcome::SignedIn(session.await?));
    }
    let identifier = accounts.handles().complete(identifier);
    let outcome = sign_in.with_password(requester, &identifier, password, csrf_token, remember);
    outcome.await.map_err(|error| match error {
        Error::BadCredentials => {
            Refusal::Because(Box::new(error.into()), message!("error-sign-in"))
        }
        other => other.into(),
    })
}
