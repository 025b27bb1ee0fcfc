//! For each form in the table of pages, a browser that is about to send it with success.

use base64::prelude::{BASE64_STANDARD, Engine};
use pds_types::paths::{PASSWORD as PASSWORD_PAGE, *};
use pds_web::page::link;
use tokio::sync::OnceCell;

use crate::account::recovery::links::link_for;
use crate::account::sign_up::captcha::solve;
use crate::credentials::second_factors::{authenticator, enrol};
use crate::support::authenticator::Authenticator;
use crate::support::browser::Browser;
use crate::support::forms::Filled;
use crate::support::oauth::OAuthClient;
use crate::support::openid::{CALLBACK, RelyingParty};
use crate::support::{PASSWORD, Reply, TestApp, User, eventually, json};

const NEW_PASSWORD: (&str, &str) = ("new_password", "seven quiet lanterns");
const OLD_PASSWORD: (&str, &str) = ("password", PASSWORD);
const SURE: (&str, &str) = ("sure", "on");

/// `challenging` is a node of the same service on which sign-up has a challenge. One `operator` sends
/// all of the console's forms, as making one takes a dozen hashes.
pub async fn ready_to_send(
    app: &TestApp,
    challenging: &TestApp,
    operator: &OnceCell<Browser>,
    path: &str,
    name: &str,
) -> (Browser, Filled) {
    let user = app.confirmed_user().await;
    let browser = match path {
        SIGN_UP | CAPTCHA | CAPTCHA_FOR_PHONES => Browser::new(challenging),
        FORGOT_PASSWORD | RESET_PASSWORD | UNDO | RECOVER => Browser::new(app),
        _ if path.starts_with(ADMIN) && path != ADMIN_CODE => {
            let make = async || super::operator_page::operator(app).await.2;
            operator.get_or_init(make).await.copy()
        }
        _ => Browser::signed_in(app, &user).await,
    };
    // A page in an app sets no cookie, and our browser takes its CSRF token from one.
    browser.open(ABOUT).await;
    let scene = Scene {
        app,
        user,
        browser,
        path,
        name,
        fresh: format!("n{:.10}", pds_crypto::random::id()),
    };
    let filled = match path {
        SIGN_IN | SIGN_UP | CAPTCHA | CAPTCHA_FOR_PHONES => Box::pin(scene.of_a_visitor()).await,
        FORGOT_PASSWORD | RESET_PASSWORD | UNDO | RECOVER | CONFIRM_EMAIL | UPDATE_EMAIL
        | DELETE_ACCOUNT => Box::pin(scene.by_mail()).await,
        PASSKEYS | PASSWORD_PAGE => Box::pin(scene.with_a_passkey()).await,
        TWO_FACTOR | ADMIN_CODE => Box::pin(scene.with_a_second_factor()).await,
        OAUTH_AUTHORIZE | OIDC_CONTINUE | OIDC_LOGOUT_CONFIRM => Box::pin(scene.for_an_app()).await,
        _ if path.starts_with(ADMIN) => Box::pin(scene.of_an_operator()).await,
        _ => Box::pin(scene.of_a_user()).await,
    };
    (scene.browser, filled)
}

struct Scene<'a> {
    app: &'a TestApp,
    user: User,
    browser: Browser,
    path: &'a str,
    name: &'a str,
    /// A name that nothing has yet.
    fresh: String,
}

impl Scene<'_> {
    async fn fill(&self, typed: &[(&str, &str)]) -> Filled {
        self.fill_at(self.path, typed).await
    }

    async fn fill_at(&self, url: &str, typed: &[(&str, &str)]) -> Filled {
        self.browser.fill(url, self.name, typed).await
    }

    fn fill_on(&self, page: &Reply, typed: &[(&str, &str)]) -> Filled {
        Filled::on(page, self.path, self.name, typed)
    }

    fn fresh_email(&self) -> String {
        format!("{}@example.com", self.fresh)
    }

    fn unknown(&self) -> ! {
        panic!("say here how {} {} succeeds", self.path, self.name)
    }

    async fn of_a_visitor(&self) -> Filled {
        let Self {
            app, user, browser, ..
        } = self;
        let password = [("identifier", &*user.handle), OLD_PASSWORD];
        match self.name {
            "password" => self.fill(&password).await,
            "code" => {
                let (_, codes) = enrol(app, user).await;
                let asked = browser.press(SIGN_IN, "password", &password).await;
                self.fill_on(&asked, &[("token", &codes[0])])
            }
            "switch" => self.fill(&[]).await,
            "create" | "solve" => {
                let page = browser.open(self.path).await;
                let solution = BASE64_STANDARD.encode(solve(&page).to_string());
                let email = self.fresh_email();
                let typed = [
                    ("handle", &*self.fresh),
                    ("email", &email),
                    NEW_PASSWORD,
                    ("altcha", &solution),
                ];
                self.fill_on(&page, &typed)
            }
            _ => self.unknown(),
        }
    }

    async fn by_mail(&self) -> Filled {
        let Self { app, user, .. } = self;
        let email = self.fresh_email();
        let mail = match self.path {
            FORGOT_PASSWORD => return self.fill(&[("email", &user.email)]).await,
            RECOVER => {
                return self
                    .fill_at(
                        &link_for(app, user).await,
                        &[("email", &email), NEW_PASSWORD],
                    )
                    .await;
            }
            RESET_PASSWORD => app.ask("requestPasswordReset", user).await,
            UPDATE_EMAIL => app.ask("requestEmailUpdate", user).await,
            DELETE_ACCOUNT => app.ask("requestAccountDelete", user).await,
            UNDO => {
                enrol(app, user).await;
                app.site.mail(&user.email, "Two-factor").await
            }
            _ => {
                let unconfirmed = app.sign_up().await;
                self.browser.sign_in(&unconfirmed, &[]).await;
                app.ask("requestEmailConfirmation", &unconfirmed).await
            }
        };
        self.fill_at(
            &mail.path(),
            &[("email", &email), OLD_PASSWORD, NEW_PASSWORD],
        )
        .await
    }

    async fn with_a_passkey(&self) -> Filled {
        let Self {
            app, user, browser, ..
        } = self;
        let mut key = Authenticator::registered(app, user).await;
        let one = link(PASSKEYS, &[("id", &key.id())]);
        match self.name {
            "change" | "turn-off" => self.fill(&[OLD_PASSWORD, NEW_PASSWORD]).await,
            "rename" | "remove" => self.fill_at(&one, &[("name", "Laptop")]).await,
            "prove" => {
                app.clock.advance(15 * pds_types::MINUTE);
                self.fill(&[("password_again", PASSWORD)]).await
            }
            "add" => {
                let page = browser.open(PASSKEYS).await;
                let [_, answer] = Authenticator::new(app).answer_page(&page).unwrap();
                self.fill_on(&page, &[("name", "Laptop"), ("passkey", &answer)])
            }
            "renew" => {
                browser.press(self.path, "turn-off", &[OLD_PASSWORD]).await;
                let page = browser.open(self.path).await;
                let [_, answer] = key.answer_page(&page).unwrap();
                self.fill_on(&page, &[("passkey", &answer)])
            }
            _ => self.unknown(),
        }
    }

    async fn with_a_second_factor(&self) -> Filled {
        let Self {
            app, user, browser, ..
        } = self;
        match self.name {
            "begin" | "email-on" => self.fill(&[OLD_PASSWORD]).await,
            "confirm" => {
                browser.press(TWO_FACTOR, "begin", &[OLD_PASSWORD]).await;
                let page = browser.open(TWO_FACTOR).await;
                let code = authenticator(&page.literals()[0]).code_at(app.accounts.now());
                self.fill_on(&page, &[("token", &code)])
            }
            "renew" | "disable" | "code" => {
                let (_, codes) = enrol(app, user).await;
                if self.path == ADMIN_CODE {
                    app.site
                        .cli(&format!("operator add {}", user.did))
                        .await
                        .ok();
                }
                self.fill(&[OLD_PASSWORD, ("code", &codes[0]), ("token", &codes[0])])
                    .await
            }
            "email-ask" => {
                browser.press(TWO_FACTOR, "email-on", &[]).await;
                self.fill(&[]).await
            }
            "email-off" => {
                browser.press(TWO_FACTOR, "email-on", &[]).await;
                let asked = browser.press(TWO_FACTOR, "email-ask", &[]).await;
                let code = app.site.mail(&user.email, "Change your").await.code();
                self.fill_at(asked.header("location"), &[("token", &code)])
                    .await
            }
            _ => self.unknown(),
        }
    }

    async fn for_an_app(&self) -> Filled {
        let Self { app, browser, .. } = self;
        let url = match self.path {
            OAUTH_AUTHORIZE => {
                OAuthClient::development(app, "atproto")
                    .begin(json!({}))
                    .await
                    .0
            }
            OIDC_CONTINUE => {
                let client = RelyingParty::create(app, &self.fresh).await;
                client
                    .authorize(browser, json!({ "prompt": "consent" }))
                    .await
                    .url
            }
            _ => {
                browser.sign_in(&app.sign_up().await, &[]).await;
                self.path.to_owned()
            }
        };
        self.fill_at(&url, &[]).await
    }

    async fn of_a_user(&self) -> Filled {
        let Self {
            app, user, browser, ..
        } = self;
        match (self.path, self.name) {
            (APP_PASSWORDS, "revoke") => drop(app.app_password(user, "a bot", false).await),
            (EMAIL, "confirm") => drop(browser.sign_in(&app.sign_up().await, &[]).await),
            (SESSIONS, "notices-on") => drop(browser.press(SESSIONS, "notices-off", &[]).await),
            (STATUS, "activate") => drop(browser.press(STATUS, "deactivate", &[]).await),
            _ => {}
        }
        let email = self.fresh_email();
        self.fill(&[
            ("name", &self.fresh),
            ("handle", &self.fresh),
            ("email", &email),
            ("bday", "1990-01-01"),
        ])
        .await
    }

    async fn of_an_operator(&self) -> Filled {
        let Self {
            app,
            user,
            browser,
            fresh,
            ..
        } = self;
        let about = |user: &User| link(ADMIN_ACCOUNT, &[("did", &user.did)]);
        let typed = [
            ("reason", "spam"),
            SURE,
            ("name", fresh),
            ("redirect_uris", CALLBACK),
            ("group", fresh),
            ("member", &user.did),
            ("requirement", "second-factor"),
        ];
        let join = format!("group add {fresh} {}", user.did);
        let url = match (self.path, self.name) {
            (ADMIN_ACCOUNT, "confirm-email") => about(&app.sign_up().await),
            (ADMIN_ACCOUNT, "restore") => {
                browser.press(&about(user), "take-down", &typed).await;
                about(user)
            }
            (ADMIN_ACCOUNT, name) => {
                match name {
                    "join" => drop(app.site.cli(&format!("group create {fresh}")).await.ok()),
                    "leave" => drop(app.site.cli(&join).await.ok()),
                    "revoke-passkey" => drop(Authenticator::registered(app, user).await),
                    "revoke-app-password" => drop(app.app_password(user, "a bot", false).await),
                    "revoke-factor" => drop(enrol(app, user).await),
                    "revoke-link" => drop(link_for(app, user).await),
                    _ => {}
                }
                about(user)
            }
            (ADMIN_BULK, action) => {
                if action == "restore" {
                    browser.press(&about(user), "take-down", &typed).await;
                }
                link(ADMIN_BULK, &[("action", action), ("find", &user.did)])
            }
            (ADMIN_INVITES, "disable") => {
                browser.press(ADMIN_INVITES, "invite", &[]).await;
                self.path.to_owned()
            }
            (ADMIN, "check") => {
                let is_checked = async || browser.open(ADMIN).await.shows("Passed").then_some(());
                eventually("the checks", is_checked).await;
                self.path.to_owned()
            }
            (ADMIN_APPS, "save" | "rotate-secret" | "delete") => link(
                ADMIN_APPS,
                &[("id", &RelyingParty::create(app, fresh).await.id)],
            ),
            (ADMIN_GROUPS, name) if name != "create" => {
                browser.press(ADMIN_GROUPS, "create", &typed).await;
                if name == "remove" {
                    app.site.cli(&join).await.ok();
                }
                link(ADMIN_GROUPS, &[("name", fresh)])
            }
            _ => self.path.to_owned(),
        };
        self.fill_at(&url, &typed).await
    }
}
