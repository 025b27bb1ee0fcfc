//! What surrounds a page's own blocks: the header, the navigation, notices and the footer.

use askama::Template;
use pds_accounts::Account;
use pds_accounts::account::sign_up::captcha::Puzzle;
use pds_types::paths;
use pds_words::{Language, Words, words};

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
    navigation: Vec<(&'static str, Words)>,
    footer: Vec<(&'a str, Words)>,
    error: Option<Words>,
    notice: Option<Words>,
    nonce: &'a str,
    assets_version: String,
}

impl Layout<'_> {
    /// Someone on their way to an app is still on it afterwards.
    fn sign_out_url(&self) -> String {
        let consent = self.page.leads_to_app.then_some(self.request.url.as_str());
        let next = consent.or(self.request.waiting_app());
        link(paths::ACCOUNT, &[("next", next.unwrap_or_default())])
    }
}

pub(crate) fn render(
    mut page: Page,
    request: &PageRequest,
    error: Option<Words>,
    nonce: &str,
) -> askama::Result<String> {
    if let Some(consent) = request.waiting_app() {
        let cancel =
            Form::new("deny", words!("cancel")).posting_to(Target::OurPage(consent.to_owned()));
        page = page.form(cancel.quiet());
    }
    let config = request.accounts.config();
    let branding = &config.letterhead.branding;
    let footer = [
        (&branding.home_url, words!("footer-home")),
        (&branding.support_url, words!("footer-support")),
        (&config.terms_of_service_url, words!("footer-terms")),
        (&config.privacy_policy_url, words!("footer-privacy")),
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
        navigation: if page.frame == Frame::Account {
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

fn navigation() -> Vec<(&'static str, Words)> {
    vec![
        (paths::ACCOUNT, words!("overview")),
        (paths::EMAIL, words!("email")),
        (paths::HANDLE, words!("handle")),
        (paths::PASSWORD, words!("password")),
        (paths::PASSKEYS, words!("passkeys-title")),
        (paths::TWO_FACTOR, words!("two-factor-title")),
        (paths::APP_PASSWORDS, words!("app-passwords-title")),
        (paths::SESSIONS, words!("sessions-title")),
        (paths::ACTIVITY, words!("activity-title")),
        (paths::STATUS, words!("status-title")),
    ]
}

/// What `?done=` can say. They are fixed, so that a link cannot put a stranger's words on our page.
fn notice(request: &PageRequest) -> Option<Words> {
    Some(match request.common.done.as_str() {
        "created" => words!("done-created"),
        "saved" => words!("done-saved"),
        "changed-meanwhile" => words!("done-changed-meanwhile"),
        "mailed" => words!("done-mailed"),
        "maybe-mailed" => words!("done-maybe-mailed"),
        "confirmed" => words!("done-confirmed"),
        "password" => words!("done-password"),
        "undone" => words!("done-undone"),
        "undone-but-app" => words!("done-undone-but-app"),
        "undone-app-gone" => words!("done-undone-app-gone"),
        "nothing-undone" => words!("done-nothing-undone"),
        "revoked" => words!("done-revoked"),
        "signed-out" if request.signed_in().is_some() => words!("done-one-signed-out"),
        "nobody-signed-in" if request.signed_in().is_none() => words!("done-nobody-signed-in"),
        "signed-out" => words!("done-signed-out"),
        "deleted" => words!("done-deleted"),
        _ => return None,
    })
}
