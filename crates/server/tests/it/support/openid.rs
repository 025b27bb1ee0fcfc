//! An OpenID client, registered as an operator would.

use pds_web::page::link;
use reqwest::Method;
use serde_json::{Value, json};

use super::browser::Browser;
use super::oauth::changed;
use super::{Reply, TestApp, Text, User};

pub const CALLBACK: &str = "https://app.example.com/callback";

#[derive(Clone)]
pub struct RelyingParty<'a> {
    pub app: &'a TestApp,
    pub id: String,
    /// Empty for a public client.
    pub secret: String,
}

pub fn url_with(path: &str, query: &Value) -> String {
    let pairs = query.as_object().unwrap().iter();
    link(
        path,
        &Vec::from_iter(pairs.map(|(name, value)| (&**name, value.as_str().unwrap()))),
    )
}

impl<'a> RelyingParty<'a> {
    /// `arguments` begin with its name.
    pub async fn create(app: &'a TestApp, arguments: &str) -> Self {
        let command = format!("client create {arguments} --redirect-uri {CALLBACK} --json");
        let printed: Value = app.site.cli(&command).await.ok().parse().unwrap();
        Self {
            app,
            id: printed.text("client_id"),
            secret: printed["client_secret"]
                .as_str()
                .unwrap_or_default()
                .to_owned(),
        }
    }

    pub fn parameters(&self, changes: Value) -> Value {
        let usual = json!({
            "client_id": self.id,
            "redirect_uri": CALLBACK,
            "response_type": "code",
            "scope": "openid",
            "state": "some state",
        });
        changed(usual, &changes)
    }

    /// Returns the page that the user is left on, or the redirect to the app.
    pub async fn authorize(&self, browser: &Browser, changes: Value) -> Visit {
        browser
            .visit(&url_with("/oidc/authorize", &self.parameters(changes)))
            .await
    }

    /// With `client_secret_basic`.
    pub async fn post(&self, endpoint: &str, fields: Value) -> Reply {
        let request = self
            .app
            .request(Method::POST, &format!("/oidc/{endpoint}"), "");
        Reply::of(
            request
                .basic_auth(&self.id, Some(&self.secret))
                .form(&fields),
        )
        .await
    }

    pub async fn redeem(&self, answer: &Visit, changes: Value) -> Reply {
        let code = answer.reply.redirected_with("code");
        let grant =
            json!({ "grant_type": "authorization_code", "code": code, "redirect_uri": CALLBACK });
        self.post("token", changed(grant, &changes)).await
    }

    /// The whole flow, in a browser that is signed in. Returns the token answer.
    pub async fn tokens(&self, browser: &Browser, changes: Value) -> Value {
        self.redeem(&self.authorize(browser, changes).await, json!({}))
            .await
            .ok()
    }

    pub async fn refresh(&self, tokens: &Value) -> Reply {
        let grant =
            json!({ "grant_type": "refresh_token", "refresh_token": tokens["refresh_token"] });
        self.post("token", grant).await
    }

    pub async fn userinfo(&self, tokens: &Value) -> Reply {
        self.app
            .get("/oidc/userinfo", &tokens.text("access_token"))
            .await
    }

    pub async fn assert_ended(&self, tokens: &Value) {
        self.userinfo(tokens).await.fails_with(401, "invalid_token");
        self.refresh(tokens).await.refused("invalid_grant");
    }
}

impl Reply {
    #[track_caller]
    pub fn fails_with(&self, status: u16, error: &str) {
        assert_eq!(
            (self.status, self.error()),
            (status, error),
            "{}",
            self.body
        );
    }
}

/// Where a browser has come to, after our own redirects.
pub struct Visit {
    pub url: String,
    pub reply: Reply,
}

impl Visit {
    pub fn error(&self) -> String {
        self.reply.redirected_with("error")
    }

    pub fn asks_to_sign_in(&self) -> bool {
        self.url.starts_with("/account/sign-in")
    }

    pub async fn submit(&self, browser: &Browser, fields: &[(&str, &str)]) -> Visit {
        let reply = browser.submit(&self.url, fields).await;
        browser.follow(self.url.clone(), reply).await
    }

    pub async fn sign_in(&self, browser: &Browser, user: &User) -> Visit {
        assert!(self.asks_to_sign_in(), "{}", self.url);
        self.submit(
            browser,
            &[("identifier", &user.handle), ("password", super::PASSWORD)],
        )
        .await
    }
}

impl Browser {
    pub async fn visit(&self, url: &str) -> Visit {
        self.follow(url.to_owned(), self.open(url).await).await
    }

    async fn follow(&self, mut url: String, mut reply: Reply) -> Visit {
        for _ in 0..10 {
            if reply.status != 303 || !reply.header("location").starts_with('/') {
                return Visit { url, reply };
            }
            url = reply.header("location").to_owned();
            reply = self.open(&url).await;
        }
        panic!("the redirects do not end: {url}");
    }
}
