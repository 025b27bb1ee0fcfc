use pds_accounts::Account;
use pds_accounts::account::email::EmailUpdate;
use pds_accounts::credentials::second_factors::TotpState;

use super::prelude::*;

#[derive(Deserialize)]
struct Query {
    step: String,
}

pub async fn show(request: &PageRequest, user: User) -> PageResult<Page> {
    let Query { step } = request.query()?;
    let state = request.accounts.second_factors().totp_state(&user).await?;
    let mut page = Page::in_account(message!("two-factor-title")).text(message!("two-factor-text"));
    if user.account.passwordless {
        page = page.callout(Tone::Good, message!("two-factor-passwordless"));
    }
    let is_operator = request.accounts.operators().includes(&user.account).await?;
    let page = by_app(page, &user.account, state, is_operator)
        .heading(message!("factor-email"))
        .state(on_or_off(user.account.email_factor));
    Ok(by_email(page, &user.account, request, &step)
        .link(paths::SESSIONS, message!("two-factor-sessions")))
}

fn by_app(page: Page, account: &Account, state: TotpState, is_operator: bool) -> Page {
    let password = || Field::current_password("password", message!("your-password"));
    let is_on = matches!(state, TotpState::On { .. });
    let page = page.heading(message!("factor-app")).state(on_or_off(is_on));
    let page = match account.passwordless && !is_on {
        true => page.callout(Tone::Warning, message!("app-replaces-codes")),
        false => page,
    };
    match state {
        TotpState::Off => page
            .text(message!("app-text"))
            .form(Form::new("begin", message!("app-set-up")).field(password())),
        TotpState::Pending(enrolment) => {
            let code = Field::code(message!("app-code")).numeric();
            page.text(message!("app-scan"))
                .qr(enrolment.uri.expose_secret())
                .link(enrolment.uri.expose_secret(), message!("app-open"))
                .literal(enrolment.secret.expose_secret())
                .form(Form::new("confirm", message!("turn-on")).field(code))
        }
        TotpState::On {
            recovery_codes_left,
        } => {
            let proved = |form: Form, question| {
                let code = Field::text("code", message!("code-or-recovery"));
                form.asking(question).field(password()).field(code)
            };
            let disable = Form::new("disable", message!("app-turn-off")).dangerous();
            let question = match is_operator {
                true => message!("ask-app-off-operator"),
                false => message!("ask-app-off"),
            };
            let renew = Form::new("renew", message!("recovery-renew"));
            page.text(message!("app-text"))
                .form(proved(disable, question))
                .heading(message!("recovery-codes"))
                .state(super::check_up::codes_left(recovery_codes_left))
                .text(message!("check-up-codes"))
                .form(proved(renew, message!("ask-renew-codes")))
        }
    }
}

fn by_email(page: Page, account: &Account, request: &PageRequest, step: &str) -> Page {
    match (account.email_factor, account.email_confirmed()) {
        (true, _) if step == "email-off" => page.form(
            Form::new("email-off", message!("email-codes-off"))
                .field(mailed_code(request))
                .sensitive(),
        ),
        (true, _) => page
            .text(message!("email-codes-are-on"))
            .form(Form::new("email-ask", message!("email-codes-ask")).quiet()),
        (false, true) => page.text(message!("email-codes-text")).form(
            Form::new("email-on", message!("email-codes-on"))
                .sensitive()
                .quiet(),
        ),
        (false, false) => page
            .text(message!("email-codes-text"))
            .link(paths::EMAIL, message!("email-codes-confirm-first")),
    }
}

fn recovery_codes(request: &PageRequest, user: &User, codes: &[SecretString]) -> Page {
    Page::in_account(message!("recovery-title"))
        .callout(Tone::Warning, message!("recovery-text"))
        .secret(
            &file_of(&user.account, "recovery-codes"),
            codes.iter().map(ExposeSecret::expose_secret),
        )
        .button(
            request.next_or(paths::TWO_FACTOR),
            message!("recovery-saved"),
        )
        .link(paths::SESSIONS, message!("two-factor-sessions"))
}

#[derive(Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Action {
    Begin {
        password: Password,
    },
    Confirm {
        token: SecretString,
    },
    Renew {
        password: Password,
        code: SecretString,
    },
    Disable {
        password: Password,
        code: SecretString,
    },
    EmailOn,
    /// For the code that turns it off.
    EmailAsk,
    EmailOff {
        token: SecretString,
    },
}

pub async fn submit(request: &PageRequest, user: User, action: Action) -> PageResult<Answer> {
    let factors = request.accounts.second_factors();
    match action {
        Action::Begin { password } => {
            let owner = request.reauthenticate(&user, password).await?;
            factors.begin_totp(&owner).await?;
            Ok(Answer::GoTo(request.step(paths::TWO_FACTOR, &[])))
        }
        Action::Confirm { token } => {
            Ok(recovery_codes(request, &user, &factors.confirm_totp(&user, token).await?).into())
        }
        Action::Renew { password, code } => {
            let owner = request.reauthenticate(&user, password).await?;
            Ok(recovery_codes(
                request,
                &user,
                &factors.renew_recovery_codes(&owner, code).await?,
            )
            .into())
        }
        Action::Disable { password, code } => {
            let owner = request.reauthenticate(&user, password).await?;
            factors.disable_totp(&owner, code).await?;
            done(paths::TWO_FACTOR, "saved")
        }
        Action::EmailAsk => {
            request.accounts.email().request_update(&user, None).await?;
            let query = [("done", "mailed"), ("step", "email-off")];
            Ok(Answer::GoTo(link(paths::TWO_FACTOR, &query)))
        }
        Action::EmailOn => switch_email_codes(request, &user, true, None).await,
        Action::EmailOff { token } => switch_email_codes(request, &user, false, Some(token)).await,
    }
}

async fn switch_email_codes(
    request: &PageRequest,
    user: &User,
    on: bool,
    token: Option<SecretString>,
) -> PageResult<Answer> {
    let update = EmailUpdate {
        email: user.account.email.clone(),
        token,
        auth_factor: Some(on),
    };
    let caller = user.recent(request).await?;
    request.accounts.email().update(&caller, update).await?;
    go_on_or_done(request, paths::TWO_FACTOR, "saved")
}
