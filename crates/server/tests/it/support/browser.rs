//! Just enough of a browser: it keeps cookies and submits forms. Chromium is driven by the interop
//! tests.

use std::collections::BTreeMap;
use std::sync::Mutex;

use pds_web::PageRoute;
use pds_web::guards::Admits;
use reqwest::{Method, RequestBuilder};

use super::{Api, PASSWORD, Reply, User};

pub fn all_pages() -> impl Iterator<Item = PageRoute> {
    pds_web::pages().into_iter().chain(pds_oauth::pages())
}

/// Those that any signed-in user can open.
pub fn users_pages() -> impl Iterator<Item = &'static str> {
    let pages = all_pages().filter(|page| matches!(page.shows_to, Admits::User { .. }));
    pages.map(|page| page.path)
}

pub struct Browser {
    api: Api,
    pub cookies: Mutex<BTreeMap<String, String>>,
}

impl Browser {
    pub fn new(api: &Api) -> Self {
        Self {
            api: api.clone(),
            cookies: Mutex::default(),
        }
    }

    pub async fn signed_in(api: &Api, user: &User) -> Self {
        let browser = Self::new(api);
        assert_eq!(browser.sign_in(user, &[]).await.status, 303);
        browser
    }

    pub async fn sign_in(&self, user: &User, more_fields: &[(&str, &str)]) -> Reply {
        let fields = [("identifier", &*user.handle), ("password", PASSWORD)];
        self.submit("/account/sign-in", &[&fields, more_fields].concat())
            .await
    }

    /// Another browser, with a copy of this one's cookies.
    pub fn copy(&self) -> Self {
        self.copy_at(&self.api)
    }

    pub fn copy_at(&self, api: &Api) -> Self {
        Self {
            api: api.clone(),
            cookies: self.cookies.lock().unwrap().clone().into(),
        }
    }

    pub fn cookie(&self, name: &str) -> String {
        self.cookies
            .lock()
            .unwrap()
            .iter()
            .find(|(known, _)| known.ends_with(name))
            .map(|(_, value)| value.clone())
            .unwrap_or_default()
    }

    pub fn request(&self, verb: Method, path: &str) -> RequestBuilder {
        let cookies: Vec<_> = self
            .cookies
            .lock()
            .unwrap()
            .iter()
            .map(|(name, value)| format!("{name}={value}"))
            .collect();
        self.api
            .request(verb, path, "")
            .header("cookie", cookies.join("; "))
    }

    async fn send(&self, request: RequestBuilder) -> Reply {
        let reply = Reply::of(request).await;
        for line in reply.headers.get_all("set-cookie") {
            let (name, value) = line
                .to_str()
                .unwrap()
                .split(';')
                .next()
                .unwrap()
                .split_once('=')
                .unwrap();
            let mut cookies = self.cookies.lock().unwrap();
            match value {
                "" => cookies.remove(name),
                _ => cookies.insert(name.to_owned(), value.to_owned()),
            };
        }
        reply
    }

    pub async fn open(&self, path: &str) -> Reply {
        self.send(self.request(Method::GET, path)).await
    }

    pub async fn submit(&self, path: &str, fields: &[(&str, &str)]) -> Reply {
        if self.cookie("pds_form").is_empty() {
            self.open("/").await;
        }
        let token = self.cookie("pds_form");
        self.send(
            self.request(Method::POST, path)
                .form(&[&[("csrf", &*token)], fields].concat()),
        )
        .await
    }
}

impl Reply {
    pub fn html(&self) -> &str {
        self.body.as_str().unwrap()
    }

    pub fn shows(&self, text: &str) -> bool {
        self.html().contains(text)
    }

    /// What the page shows to be copied, such as recovery codes.
    pub fn literals(&self) -> Vec<String> {
        let shown = self.html().split("<code>").skip(1);
        shown
            .map(|rest| rest.split('<').next().unwrap().to_owned())
            .collect()
    }

    /// The value of a hidden field.
    pub fn hidden(&self, name: &str) -> &str {
        self.html()
            .split_once(&format!("name=\"{name}\" value=\""))
            .unwrap()
            .1
            .split('"')
            .next()
            .unwrap()
    }
}
