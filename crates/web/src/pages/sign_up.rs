use pds_accounts::account::sign_up::first_credential::FirstCredential;
use pds_accounts::account::sign_up::{IdentitySource, SignUpRequest};

use super::birth_date;
use super::prelude::*;

#[derive(Deserialize)]
struct Query {
    invite: String,
}

pub async fn show(request: &PageRequest, _: Anyone) -> PageResult<Page> {
    let query: Query = request.query()?;
    let invite = Field::text("invite", message!("invite-code")).holding(&query.invite);
    let is_flooded = request
        .accounts
        .sign_up()
        .budget_spent_until()
        .await?
        .is_some();
    let invite = match request.accounts.config().invite_required || is_flooded {
        true => Some(invite),
        false => given(&query.invite).map(|_| invite.optional()),
    };
    let has_hosts = !request.accounts.hosts().list().await?.is_empty();
    let mut form = Form::new("create", message!("sign-up"))
        .field(invite)
        .field(Field::username("handle", message!("handle")).hint(super::handle::rule(request)))
        .field(Field::email(message!("email-address")))
        .field(has_hosts.then(|| birth_date::field().optional()))
        .field(Field::new_password(message!("password")).unless_passkey())
        .with_captcha(request.accounts.captcha().challenge()?);
    if request.accounts.config().relying_party.is_some() {
        let sign_up = request.accounts.sign_up();
        let challenge =
            sign_up.passkey_challenge(&request.csrf_token, &request.extras.passkey_ticket);
        form = form.with_passkey(challenge.await?, Some(message!("sign-up-with-passkey")));
    }
    let mut page = Page::new(message!("sign-up-title"));
    // A form that was refused for this says so itself.
    if is_flooded && !request.is_post() {
        page = page.callout(Tone::Info, message!("error-invite-for-now"));
    }
    Ok(page
        .form(form)
        .link(request.step(paths::SIGN_IN, &[]), message!("have-account")))
}

#[derive(Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Action {
    #[serde(alias = "")]
    Create(Typed),
}

#[derive(Deserialize)]
pub struct Typed {
    invite: SecretString,
    handle: String,
    email: String,
    bday: String,
    new_password: Password,
}

pub async fn submit(
    request: &PageRequest,
    _: Anyone,
    Action::Create(typed): Action,
) -> PageResult<Answer> {
    let born = birth_date::read(request, &typed.bday)?;
    let application = SignUpRequest {
        handle: request.accounts.handles().complete(&typed.handle),
        email: parse_email(&typed.email)?,
        credential: match request.passkey_answer() {
            Some(answer) => FirstCredential::Passkey {
                answer,
                browser_id: request.csrf_token.clone(),
            },
            None => FirstCredential::Password(typed.new_password),
        },
        invite_code: Some(typed.invite),
        captcha_ticket: super::captcha::captcha_ticket(request).await?,
        identity: IdentitySource::default(),
    };
    let sign_up = request.accounts.sign_up();
    let made = sign_up
        .with_browser_session(&request.requester, application)
        .await?;
    request.add_session(made.token).await?;
    if let Some(born) = born {
        // The account is made either way, and has a page for this.
        let preferences = request.accounts.preferences();
        let _ = preferences
            .set_birth_date(&request.any_caller()?, born)
            .await;
    }
    if !made.recovery_codes.is_empty() {
        let account = request.any_caller()?.account;
        let page = super::password::recovery_codes(&account, &made.recovery_codes, &request.next());
        return Ok(page.into());
    }
    match request.next().as_str() {
        paths::ACCOUNT => done(paths::ACCOUNT, "created"),
        elsewhere => Ok(Answer::GoTo(elsewhere.to_owned())),
    }
}
