//! The overview's security check-up: what protects the account, and what is missing.

use pds_accounts::Caller;
use pds_accounts::credentials::second_factors::TotpState;

use super::prelude::*;

const FEW_RECOVERY_CODES: usize = 3;
const MOST_SESSIONS_COUNTED: i64 = 100;

pub async fn add_to(page: Page, request: &PageRequest, user: &Caller) -> PageResult<Page> {
    let totp = request.accounts.second_factors().totp_state(user).await?;
    let mut rows = vec![email(user), second_factor(user, &totp)];
    rows.extend(passkeys(request, user).await?);
    rows.extend(recovery_codes(request, user, &totp).await?);
    rows.extend(ways_in_use(request, user).await?);
    let is_missing = |row: &Row| row.tone == Tone::Warning;
    rows.sort_by_key(|row| !is_missing(row));
    let page = page.heading(message!("check-up-title"));
    let page = match rows.iter().filter(|row| is_missing(row)).count() {
        0 => page.state((Tone::Good, message!("check-up-done"))),
        count => page.state((Tone::Warning, message!("check-up-steps", count = count))),
    };
    Ok(page.rows(rows))
}

fn email(user: &Caller) -> Row {
    let row = super::email::address_row(&user.account);
    match user.account.email_confirmed() {
        true => row.link(paths::EMAIL, message!("change")),
        false => row
            .detail(message!("check-up-email"))
            .link(paths::EMAIL, message!("confirm")),
    }
}

fn second_factor(user: &Caller, totp: &TotpState) -> Row {
    let factors = [
        matches!(totp, TotpState::On { .. }).then(|| message!("factor-app")),
        user.account.email_factor.then(|| message!("factor-email")),
        user.account
            .passwordless
            .then(|| message!("passkeys-title")),
    ];
    let row = Row::new(message!("two-factor-title")).icon(Icon::Shield);
    match Message::list(factors.into_iter().flatten().collect()) {
        Some(factors) => row
            .state(on_or_off(true))
            .detail(factors)
            .link(paths::TWO_FACTOR, message!("manage")),
        None => row
            .warning(message!("off"))
            .detail(message!("two-factor-none"))
            .link(paths::TWO_FACTOR, message!("set-up")),
    }
}

async fn passkeys(request: &PageRequest, user: &Caller) -> PageResult<Option<Row>> {
    if request.accounts.config().relying_party.is_none() {
        return Ok(None);
    }
    let row = Row::new(message!("passkeys-title")).icon(Icon::Key);
    let passkeys = request.accounts.passkeys().list(user).await?;
    let names = passkeys.iter().map(|it| Message::literal(&it.name));
    Ok(Some(match Message::list(names.collect()) {
        Some(names) => row
            .state(on_or_off(true))
            .detail(names)
            .link(paths::PASSKEYS, message!("manage")),
        None => row
            .warning(message!("none-yet"))
            .detail(message!("check-up-passkey"))
            .link(paths::PASSKEYS, message!("set-up")),
    }))
}

async fn recovery_codes(
    request: &PageRequest,
    user: &Caller,
    totp: &TotpState,
) -> PageResult<Option<Row>> {
    let passwordless = request.accounts.passwordless();
    let (left, page) = match *totp {
        TotpState::On {
            recovery_codes_left,
        } => (recovery_codes_left, paths::TWO_FACTOR),
        _ if user.account.passwordless => (
            passwordless.recovery_codes_left(user).await?,
            paths::PASSWORD,
        ),
        _ => return Ok(None),
    };
    let row = Row::new(message!("recovery-codes"))
        .icon(Icon::Codes)
        .state(codes_left(left))
        .detail(message!("check-up-codes"))
        .link(page, message!("manage"));
    Ok(Some(row))
}

pub fn codes_left(count: usize) -> (Tone, Message) {
    let tone = match count <= FEW_RECOVERY_CODES {
        true => Tone::Warning,
        false => Tone::Good,
    };
    (tone, message!("codes-left", count = count))
}

async fn ways_in_use(request: &PageRequest, user: &Caller) -> PageResult<[Row; 2]> {
    let accounts = &request.accounts;
    let sessions = accounts.sessions();
    let (sessions, more) = sessions.list(user, None, MOST_SESSIONS_COUNTED).await?;
    let sessions = format!(
        "{}{}",
        sessions.len(),
        if more.is_some() { "+" } else { "" }
    );
    let app_passwords = accounts.app_passwords().list(user).await?.len();
    Ok([
        Row::new(message!("sessions-title"))
            .icon(Icon::Computer)
            .badge(Message::Literal(sessions))
            .detail(message!("check-up-sessions"))
            .link(paths::SESSIONS, message!("review")),
        Row::new(message!("app-passwords-title"))
            .icon(Icon::Program)
            .badge(Message::literal(app_passwords))
            .detail(message!("check-up-app-passwords"))
            .link(paths::APP_PASSWORDS, message!("review")),
    ])
}
