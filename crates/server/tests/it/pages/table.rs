//! Rules that hold for every row of the table of pages, so also for one that is added tomorrow.

use std::collections::BTreeSet;

use pds_types::paths;
use pds_web::PageRoute;
use pds_web::guards::Admits;
use reqwest::Method;

use crate::support::browser::{Browser, all_pages};
use crate::support::*;

/// Any other page must need a session.
const PUBLIC: [&str; 14] = [
    paths::ABOUT,
    paths::SIGN_IN,
    paths::SIGN_UP,
    paths::CAPTCHA,
    paths::CAPTCHA_FOR_PHONES,
    paths::FORGOT_PASSWORD,
    paths::RESET_PASSWORD,
    paths::RECOVER,
    paths::UNDO,
    paths::OAUTH_AUTHORIZE,
    paths::OIDC_AUTHORIZE,
    paths::OIDC_CONTINUE,
    paths::OIDC_LOGOUT,
    paths::OIDC_LOGOUT_CONFIRM,
];

fn private_pages() -> impl Iterator<Item = PageRoute> {
    all_pages().filter(|page| !PUBLIC.contains(&page.path))
}

fn is_for_operators(page: &PageRoute) -> bool {
    page.path.starts_with(paths::ADMIN) && page.path != paths::ADMIN_CODE
}

/// The answer to opening it, and then to each of its forms.
async fn try_all_of(browser: &Browser, page: &PageRoute) -> Vec<Reply> {
    let mut replies = vec![browser.open(page.path).await];
    for action in &page.actions {
        replies.push(browser.submit(page.path, &[("do", action.name)]).await);
    }
    replies
}

/// The accessibility test, which is not in Rust, walks that file.
#[test]
fn every_path_has_one_row() {
    let source = std::fs::read_to_string(repository().join("crates/types/src/paths.rs")).unwrap();
    let named = BTreeSet::from_iter(source.split('"').skip(1).step_by(2));
    let mut mounted = Vec::from_iter(all_pages().map(|page| page.path));
    mounted.sort_unstable();
    assert_eq!(mounted, Vec::from_iter(named));
}

#[tokio::test]
async fn a_stranger_is_sent_to_sign_in_from_every_private_page_and_form() {
    let app = TestApp::start().await;
    let stranger = Browser::new(&app);
    for page in private_pages() {
        for reply in try_all_of(&stranger, &page).await {
            let location = reply.header("location");
            assert!(
                location.starts_with("/account/sign-in?next="),
                "{}",
                page.path
            );
        }
    }
}

#[tokio::test]
async fn a_user_is_refused_at_every_page_and_form_of_the_operators() {
    let app = TestApp::start().await;
    let browser = Browser::signed_in(&app, &app.sign_up().await).await;
    let before = app.site.database.dump().await;
    for page in all_pages().filter(is_for_operators) {
        for reply in try_all_of(&browser, &page).await {
            assert_eq!(reply.status, 403, "{}", page.path);
        }
    }
    assert_eq!(app.site.database.dump().await, before);
}

#[tokio::test]
async fn a_deactivated_user_opens_only_the_pages_for_looking_and_leaving() {
    let app = TestApp::start().await;
    let user = app.sign_up().await;
    let browser = Browser::signed_in(&app, &user).await;
    app.call("deactivateAccount", &user.access).await.ok();
    let mut opened = Vec::new();
    for page in private_pages() {
        let reply = browser.open(page.path).await;
        match reply.status {
            200 => opened.push(page.path),
            _ => assert_eq!(reply.header("location"), paths::STATUS, "{}", page.path),
        }
    }
    let expected = [
        paths::ACTIVITY,
        paths::APP_PASSWORDS,
        paths::DELETE_ACCOUNT,
        paths::PASSKEYS,
        paths::SESSIONS,
        paths::STATUS,
    ];
    assert_eq!(opened, expected);
}

#[tokio::test]
async fn no_page_can_be_framed_or_cached_and_no_form_comes_from_another_site() {
    let app = TestApp::start().await;
    let browser = Browser::signed_in(&app, &app.sign_up().await).await;
    let token = browser.cookie("pds_form");
    let before = app.site.database.dump().await;
    for page in all_pages().filter(|page| !page.is_in_an_app) {
        let (path, shown) = (page.path, browser.open(page.path).await);
        if matches!(page.shows_to, Admits::User { .. }) {
            assert_eq!(shown.status, 200, "{path}");
        }
        let headers = ["referrer-policy", "cache-control"].map(|name| shown.header(name));
        assert_eq!(headers, ["no-referrer", "no-store"], "{path}");
        for rule in ["default-src 'none'", "frame-ancestors 'none'"] {
            assert!(
                shown.header("content-security-policy").contains(rule),
                "{path}"
            );
        }
        for (token, header, value) in [
            ("", "accept", "*/*"),
            (&*token, "sec-fetch-site", "same-site"),
            (&token, "origin", "https://other.example.com"),
        ] {
            for action in &page.actions {
                let forged = browser
                    .request(Method::POST, path)
                    .header(header, value)
                    .form(&[("csrf", token), ("do", action.name)]);
                let reply = Reply::of(forged).await;
                assert_eq!(reply.status, 403, "{path} {header}");
                assert!(reply.shows("That form had expired"), "{path} {header}");
            }
        }
    }
    assert_eq!(app.site.database.dump().await, before);
}

/// Every field that any form has, with a value that gets as far as one can.
fn filled_in<'a>(user: &'a User, action: &'a str, new_name: &'a str) -> Vec<(&'a str, &'a str)> {
    const CODE: &str = "AAAAA-AAAAA";
    vec![
        ("do", action),
        ("identifier", &user.handle),
        ("email", &user.email),
        ("handle", new_name),
        ("name", new_name),
        ("password", PASSWORD),
        ("new_password", PASSWORD),
        ("token", CODE),
        ("code", CODE),
        ("sure", "on"),
    ]
}

#[tokio::test]
async fn a_form_that_a_page_does_not_have_is_refused_and_changes_nothing() {
    let app = TestApp::start().await;
    let (user, _, browser) = super::operator_page::operator(&app).await;
    app.site.outbox_drained().await;
    let before = app.site.database.dump().await;
    for page in all_pages().filter(|page| !page.actions.is_empty()) {
        let fields = filled_in(&user, "no-such-form", "another");
        assert_eq!(
            browser.submit(page.path, &fields).await.status,
            400,
            "{}",
            page.path
        );
    }
    assert_eq!(app.site.database.dump().await, before);
}

#[tokio::test]
async fn every_form_that_hashes_or_mails_soon_meets_a_limit() {
    const MOST_TRIES: usize = 100;
    let app = TestApp::with(&[("PDS_RATE_LIMITS_ENABLED", "true")]).await;
    let pages = Vec::from_iter(all_pages().filter(|page| !is_for_operators(page)));
    let forms = pages
        .iter()
        .flat_map(|page| page.actions.iter().map(|action| (page.path, action.name)));
    let mut limited = Vec::new();
    for (index, (path, action)) in forms.enumerate() {
        println!("{path} {action}");
        let address = format!("2001:db8:{index}::1");
        let user = app.at(&address).sign_up().await;
        let browser = Browser::signed_in(&app.at(&address), &user).await;
        let is_costly = async |name: &str| {
            app.site.outbox_drained().await;
            let mails = app.site.provider.requests().len();
            let never_hashing = TestApp::on(app.site.clone(), |settings| {
                settings.accounts.hash_concurrency = 0
            })
            .await;
            let hash_waits =
                async || (never_hashing.accounts.statistics().await.hash_backlog > 0).then_some(());
            let (copy, fields) = (
                browser.copy_at(&never_hashing.at(&address)),
                filled_in(&user, action, name),
            );
            tokio::select! {
                _ = copy.submit(path, &fields) => {}
                () = eventually("an answer", hash_waits) => return true,
            }
            app.site.outbox_drained().await;
            app.site.provider.requests().len() > mails
        };
        if !is_costly(&format!("first{index}")).await {
            continue;
        }
        let mut is_limited = false;
        for nth in 0..MOST_TRIES {
            let name = format!("name{index}x{nth}");
            is_limited = browser
                .submit(path, &filled_in(&user, action, &name))
                .await
                .status
                == 429;
            if is_limited {
                limited.push(format!("{path} {action}"));
                break;
            }
        }
        assert!(
            is_limited || !is_costly(&format!("last{index}")).await,
            "{path} {action} needs a limit"
        );
    }
    for form in ["/account/sign-in password", "/account/email confirm"] {
        assert!(limited.iter().any(|found| found == form), "{limited:?}");
    }
}

#[actix_web::test]
async fn a_page_whose_form_has_a_field_that_its_action_does_not_read_is_not_shown() {
    use actix_web::{App, test, web};
    use pds_i18n::Message;
    use pds_web::guards::Anyone;
    use pds_web::page::{Field, Form, Page};
    use pds_web::{Answer, PageRequest, PageResult};

    #[derive(serde::Deserialize)]
    enum Action {
        Greet { name: String },
    }
    async fn submit(
        _: &PageRequest,
        _: Anyone,
        Action::Greet { name }: Action,
    ) -> PageResult<Answer> {
        Ok(Answer::GoTo(name))
    }
    let page = |path, form: &'static str, field: &'static str| {
        let show = async move |_: &PageRequest, _: Anyone| {
            let text = || Message::literal("Text");
            Ok(Page::new(text()).form(Form::new(form, text()).field(Field::text(field, text()))))
        };
        PageRoute::new(path, show, submit)
    };
    let pages = vec![
        page("/right", "Greet", "name"),
        page("/field", "Greet", "nmae"),
        page("/form", "Geet", "name"),
    ];
    let app = TestApp::start().await;
    let state = web::Data::new(app.state());
    let service = test::init_service(
        App::new()
            .app_data(state)
            .configure(|app| pds_web::mount(app, pages)),
    )
    .await;
    for (path, status) in [("/right", 200), ("/field", 500), ("/form", 500)] {
        let response =
            test::call_service(&service, test::TestRequest::with_uri(path).to_request()).await;
        assert_eq!(response.status(), status, "{path}");
    }
}
