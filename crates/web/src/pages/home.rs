use pds_accounts::credentials::second_factors::TotpState;

use super::prelude::*;

pub async fn about(request: &PageRequest) -> Outcome<Page> {
    let config = request.accounts.config();
    let page = Page::new(&config.letterhead.service_name)
        .text(
            "This server keeps accounts for the AT Protocol, the network behind Bluesky. To \
             sign in from an app, give it this address as your hosting provider:",
        )
        .literal([config.public_url.as_str()])
        .link("/account", "Manage your account")
        .link("/account/sign-up", "Create an account");
    Ok(with_policies(page, request))
}

pub fn with_policies(page: Page, request: &PageRequest) -> Page {
    let config = request.accounts.config();
    let policies = [
        (&config.terms_of_service_url, "Terms of service"),
        (&config.privacy_policy_url, "Privacy policy"),
    ];
    policies
        .into_iter()
        .filter_map(|(url, text)| Some((url.as_ref()?, text)))
        .fold(page, |page, (url, text)| page.link(url, text))
}

pub async fn show(request: &PageRequest) -> Outcome<Page> {
    let caller = request.caller()?;
    let account = &caller.account;
    let has_app = matches!(
        request
            .accounts
            .second_factors()
            .totp_state(&caller)
            .await?,
        TotpState::On { .. }
    );
    let factors = match (has_app, account.email_factor) {
        (true, true) => "Authenticator app, or a code by email",
        (true, false) => "Authenticator app",
        (false, true) => "Code by email",
        (false, false) => "Off: your password alone signs you in",
    };
    Ok(Page::in_account("Your account").rows([
        Row::new("Handle")
            .detail(format!("@{}", account.shown_handle()))
            .link("/account/handle", "Change"),
        super::email::address_row(account).link(
            "/account/email",
            if account.email_confirmed() {
                "Change"
            } else {
                "Confirm"
            },
        ),
        Row::new("Two-factor sign-in")
            .detail(factors.to_owned())
            .link("/account/two-factor", "Manage"),
        Row::new("Permanent ID").detail(account.did.to_string()),
        Row::new("Joined").detail(account.created_at.to_minute()),
    ]))
}

pub async fn sign_out(request: &PageRequest) -> Outcome<Answer> {
    request
        .accounts
        .sessions()
        .sign_out(&request.caller_even_if_deactivated()?)
        .await?;
    Ok(Answer::SignedOut {
        then: link("/account/sign-in", &[("done", "signed-out")]),
    })
}
