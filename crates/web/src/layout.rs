//! Renders a page, with what surrounds it: the header, the navigation, notices and the footer.

use askama::Template;
use askama::filters::{Html, Safe, escape};
use pds_accounts::Account;
use pds_accounts::account::sign_up::captcha::CaptchaChallenge;
use pds_i18n::{Language, Message, message};
use pds_types::paths;

use crate::form::{Form, Target};
use crate::icon::{Icon, Tone};
use crate::link::link;
use crate::navigation::{self, Group};
use crate::page::{Block, Frame, Page, Plot};
use crate::request::PageRequest;
use crate::{assets, notice};

#[derive(Template)]
#[template(path = "page.html")]
struct Layout<'a> {
    page: Page,
    request: &'a PageRequest,
    language: Language,
    service: &'a str,
    logo_url: Option<&'a str>,
    /// Whom the page is shown to, unless it is a public one.
    account: Option<Account>,
    /// For password managers.
    username: String,
    navigation: Vec<Group>,
    current_path: &'a str,
    /// For the app that is waiting.
    cancel: Option<Form>,
    footer: Vec<(&'a str, Message)>,
    error: Option<Message>,
    notice: Option<(Tone, Message)>,
    nonce: &'a str,
    assets_version: String,
}

impl Layout<'_> {
    /// Someone on their way to an app is still on it afterwards.
    fn sign_out_url(&self) -> String {
        let consent = self.page.leads_to_app.then_some(&self.request.url);
        let next = consent.or(self.request.waiting_app.as_ref().map(|app| &app.url));
        link(paths::ACCOUNT, &[("next", next.map_or("", String::as_str))])
    }

    /// Which of several forms has been refused. The reason then stands above it, and not above all.
    fn has_error_beside(&self, block: &Block) -> bool {
        let is_refused =
            |block: &&Block| matches!(block, Block::Form(form) if form.was_posted(self.request));
        let first = self.page.blocks().find(is_refused);
        !self.navigation.is_empty() && first.is_some_and(|first| std::ptr::eq(first, block))
    }

    fn has_error_on_top(&self) -> bool {
        !self.page.blocks().any(|block| self.has_error_beside(block))
    }

    fn app_line(&self, name: &Message) -> Message {
        match self.language.translate(name) == self.language.translate(&message!("local-program")) {
            true => message!("for-local-program"),
            false => message!("for-app", app = name.clone()),
        }
    }

    /// Escaped, and with its times marked up so that the script can make them local.
    fn html(&self, message: &Message) -> askama::Result<Safe<String>> {
        let escaped = |message| {
            askama::Result::<_>::Ok(escape(self.language.translate(message), Html)?.to_string())
        };
        let mut html = escaped(message)?;
        for time in message.times() {
            let text = escaped(&time.text)?;
            let class = if time.is_relative { "ago" } else { "date" };
            let element = format!(
                r#"<time class="{class}" datetime="{}">{text}</time>"#,
                time.at
            );
            html = html.replacen(&text, &element, 1);
        }
        Ok(Safe(html))
    }
}

pub(crate) fn render(
    page: Page,
    request: &PageRequest,
    error: Option<Message>,
    nonce: &str,
) -> askama::Result<String> {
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
    let app = request.waiting_app.as_ref();
    Layout {
        request,
        language: request.language.get(),
        service: &config.letterhead.service_name,
        logo_url: branding.logo_url.as_deref(),
        username: match &account {
            Some(account) => account.shown_handle().to_string(),
            None => request.common.account.clone(),
        },
        navigation: match (page.frame, &account) {
            (Frame::Account, Some(account)) if app.is_none() && !request.is_held() => {
                navigation::of_account(account)
            }
            (Frame::Operator, _) => navigation::of_operator(),
            _ => Vec::new(),
        },
        account,
        current_path: navigation::current(request.http.path()),
        cancel: app.map(|app| {
            let cancel = Form::new("deny", message!("cancel"));
            cancel.posting_to(Target::OurPage(app.url.clone())).quiet()
        }),
        footer: footer
            .into_iter()
            .filter_map(|(url, text)| Some((url.as_deref()?, text)))
            .collect(),
        notice: notice::of(request).filter(|_| is_first_view),
        error,
        nonce,
        assets_version: assets::version(branding),
        page,
    }
    .render()
}
