use std::time::Duration;

use actix_web::HttpRequest;
use actix_web::http::header::COOKIE;
use pds_accounts::Config;

/// One for each account that is signed in. The first is the one in use.
pub const SESSIONS: [&str; 5] = ["session", "session2", "session3", "session4", "session5"];
/// The browser has had several accounts, and its user has not said since which one they are.
pub const SHARED: &str = "shared";
/// The app that the user is signing in to, for when they come back by a mailed link.
pub const WAITING_APP: &str = "app";
/// Random, and repeated in every form, which another site cannot do as it cannot read the cookie.
pub const CSRF_TOKEN: &str = "form";

/// Over https the `__Host-` prefix keeps other subdomains, which users' handles are, from setting
/// these.
#[derive(Clone, Copy)]
pub struct Cookies {
    secure: bool,
}

impl Cookies {
    pub fn of(config: &Config) -> Self {
        Self {
            secure: config.public_url.starts_with("https:"),
        }
    }

    fn name(self, name: &str) -> String {
        format!("{}pds_{name}", if self.secure { "__Host-" } else { "" })
    }

    /// One that holds a random token of ours.
    pub fn token<'a>(self, request: &'a HttpRequest, name: &str) -> Option<&'a str> {
        let is_token = |value: &&str| {
            value.len() == 32 && value.bytes().all(|byte| byte.is_ascii_alphanumeric())
        };
        self.values(request, name).find(is_token)
    }

    pub fn values<'a>(
        self,
        request: &'a HttpRequest,
        name: &str,
    ) -> impl Iterator<Item = &'a str> + use<'a> {
        let name = self.name(name);
        let pairs = request
            .headers()
            .get_all(COOKIE)
            .flat_map(|line| line.as_bytes().split(|&byte| byte == b';'));
        pairs.filter_map(move |pair| {
            std::str::from_utf8(pair)
                .ok()?
                .trim()
                .strip_prefix(&name)?
                .strip_prefix('=')
        })
    }

    /// A `Set-Cookie` value. Without a life it lasts until the browser is closed.
    pub fn set(self, name: &str, value: &str, life: Option<Duration>) -> String {
        let life = life.map_or(String::new(), |life| {
            format!("; Max-Age={}", life.as_secs())
        });
        let secure = if self.secure { "; Secure" } else { "" };
        format!(
            "{}={value}; Path=/{life}; HttpOnly; SameSite=Lax{secure}",
            self.name(name)
        )
    }

    pub fn remove(self, name: &str) -> String {
        self.set(name, "", Some(Duration::ZERO))
    }
}
