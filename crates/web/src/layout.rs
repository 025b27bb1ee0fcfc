//! What surrounds a page's own blocks: the header, the navigation, notices and the footer.

use askama::Template;
use pds_accounts::Account;
use pds_accounts::account::sign_up::captcha::CaptchaChallenge;
use pds_i18n::{Language, Message, message};
use pds_types::paths;

use crate::assets;
use crate::form::{Form, Target};
use crate::link::link;
use crate::page::{Block, Frame, Page};
use crate::request::PageRequest;

#[derive(Template)]
#[template(path = "page.html")]
struct Layout<'a> {
    page: Page,
    request: &'a PageRequest,
    language: Language,
    service: &'a str,
    logo_url: Option<&'a str>,
    path: &'a str,
    /// Whom the page is shown to, unless it is a public one.
    account: Option<Account>,
    /// For password managers.
    username: String,
    navigation: Vec<(&'static str, Message)>,
    footer: Vec<(&'a str, Message)>,
    error: Option<Message>,
    notice: Option<Message>,
    nonce: &'a str,
    assets_version: String,
}

impl Layout<'_> {
    /// Someone on their way to an app is still on it afterwards.
    fn sign_out_url(&self) -> String {
        let consent = self.page.leads_to_app.then_some(self.request.url.as_str());
        let next = consent.or(self
            .request
            .waiting_app
            .as_ref()
            .map(|app| app.url.as_str()));
        link(paths::ACCOUNT, &[("next", next.unwrap_or_default())])
    }
}

pub(crate) fn render(
    mut page: Page,
    request: &PageRequest,
    error: Option<Message>,
    nonce: &str,
) -> askama::Result<String> {
    if let Some(app) = &request.waiting_app {
        let cancel =
            Form::new("deny", message!("cancel")).posting_to(Target::OurPage(app.url.clone()));
        page = page.form(cancel.quiet());
    }
    let config = request.accounts.config();
    let branding = &config.letterhead.branding;
    let footer = [
        (&branding.home_url, message!("footer-home")),
        (&branding.support_url, message!("footer-support")),
        (&config.terms_of_service_url, message!("footer-terms")),
        (&config.privacy_policy_url, message!("footer-privacy")),
    ];
    let caller = request.signed_in().filter(|_| page.frame != Frame::Public);
    let account = caller.map(|caller| caller.account);
    let is_first_view = error.is_none() && request.form.is_empty();
    Layout {
        request,
        language: request.language.get(),
        service: &config.letterhead.service_name,
        logo_url: branding.logo_url.as_deref(),
        path: request.url.split('?').next().unwrap_or_default(),
        username: match &account {
            Some(account) => account.shown_handle().to_string(),
            None => request.common.account.clone(),
        },
        account,
        navigation: if page.frame == Frame::Account && request.waiting_app.is_none() {
            navigation()
        } else {
            Vec::new()
        },
        footer: footer
            .into_iter()
            .filter_map(|(url, text)| Some((url.as_deref()?, text)))
            .collect(),
        notice: notice(request).filter(|_| is_first_view),
        error,
        nonce,
        assets_version: assets::version(branding),
        page,
    }
    .render()
}

fn navigation() -> Vec<(&'static str, Message)> {
    vec![
        (paths::ACCOUNT, message!("overview")),
        (paths::EMAIL, message!("email")),
        (paths::HANDLE, message!("handle")),
        (paths::PASSWORD, message!("password")),
        (paths::PASSKEYS, message!("passkeys-title")),
        (paths::TWO_FACTOR, message!("two-factor-title")),
        (paths::APP_PASSWORDS, message!("app-passwords-title")),
        (paths::SESSIONS, message!("sessions-title")),
        (paths::ACTIVITY, message!("activity-title")),
        (paths::STATUS, message!("status-title")),
    ]
}

/// What `?done=` can say. They are fixed, so that a link cannot put a stranger's words on our page.
fn notice(request: &PageRequest) -> Option<Message> {
    Some(match request.common.done.as_str() {
        "created" => message!("done-created"),
        "saved" => message!("done-saved"),
        "changed-meanwhile" => message!("done-changed-meanwhile"),
        "mailed" => message!("done-mailed"),
        "maybe-mailed" => message!("done-maybe-mailed"),
        "confirmed" => message!("done-confirmed"),
        "password" => message!("done-password"),
        "undone" => message!("done-undone"),
        "undone-but-app" => message!("done-undone-but-app"),
        "undone-app-gone" => message!("done-undone-app-gone"),
        "nothing-undone" => message!("done-nothing-undone"),
        "revoked" => message!("done-revoked"),
        "signed-out" if request.signed_in().is_some() => message!("done-one-signed-out"),
        "nobody-signed-in" if request.signed_in().is_none() => message!("done-nobody-signed-in"),
        "signed-out" => message!("done-signed-out"),
        "app-left" => message!("done-app-left"),
        "link-of-another" => message!("done-link-of-another"),
        "code-too-late" => message!("done-code-too-late"),
        "deleted" => message!("done-deleted"),
        _ => return None,
    })
}
