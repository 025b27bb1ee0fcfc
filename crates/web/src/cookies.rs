use std::time::Duration;

use actix_web::HttpRequest;
use actix_web::http::header::COOKIE;
use pds_accounts::Config;

pub const SESSION: &str = "session";
/// Random, and repeated in every form, which another site cannot do as it cannot read the cookie.
pub const FORM_TOKEN: &str = "form";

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

    pub fn get<'a>(self, request: &'a HttpRequest, name: &str) -> Option<&'a str> {
        let name = self.name(name);
        let pairs = request
            .headers()
            .get_all(COOKIE)
            .flat_map(|line| line.as_bytes().split(|&byte| byte == b';'));
        let mut values = pairs.filter_map(|pair| {
            std::str::from_utf8(pair)
                .ok()?
                .trim()
                .strip_prefix(&name)?
                .strip_prefix('=')
        });
        values.find(|value| {
            value.len() == 32 && value.bytes().all(|byte| byte.is_ascii_alphanumeric())
        })
    }

    /// A `Set-Cookie` value. A life of zero removes the cookie.
    pub fn set(self, name: &str, value: &str, life: Duration) -> String {
        let secure = if self.secure { "; Secure" } else { "" };
        format!(
            "{}={value}; Path=/; Max-Age={}; HttpOnly; SameSite=Lax{secure}",
            self.name(name),
            life.as_secs()
        )
    }
}
