//! An XRPC client that checks every answer against the method's lexicon.

use reqwest::header::HeaderMap;
use reqwest::{Method, RequestBuilder};
use serde_json::{Value, json};

use super::lexicon;

pub const PASSWORD: &str = "correct horse battery staple";
/// `admin:test admin password`
pub const ADMIN: &str = "Basic YWRtaW46dGVzdCBhZG1pbiBwYXNzd29yZA==";

pub trait Text {
    fn text(&self, field: &str) -> String;
}

impl Text for Value {
    #[track_caller]
    fn text(&self, field: &str) -> String {
        self[field]
            .as_str()
            .unwrap_or_else(|| panic!("no text at {field} in {self}"))
            .to_owned()
    }
}

#[derive(Debug)]
pub struct Reply {
    pub status: u16,
    pub headers: HeaderMap,
    /// A body that is not JSON becomes a string.
    pub body: Value,
}

impl Reply {
    pub async fn of(request: RequestBuilder) -> Self {
        Self::try_of(request).await.unwrap()
    }

    pub async fn try_of(request: RequestBuilder) -> reqwest::Result<Self> {
        let response = request.send().await?;
        let status = response.status().as_u16();
        let headers = response.headers().clone();
        let path = response.url().path().to_owned();
        let text = response.text().await?;
        let body = serde_json::from_str(&text).unwrap_or(Value::String(text));
        if let (200, Some(nsid)) = (status, path.strip_prefix("/xrpc/")) {
            lexicon::check_output(nsid, &body);
        }
        Ok(Self {
            status,
            headers,
            body,
        })
    }

    #[track_caller]
    pub fn ok(self) -> Value {
        assert_eq!(self.status, 200, "{}", self.body);
        self.body
    }

    /// Returns the message.
    #[track_caller]
    pub fn fails(&self, status: u16, error: &str) -> String {
        assert_eq!(
            (self.status, self.error()),
            (status, error),
            "{}",
            self.body
        );
        assert_eq!(self.header("content-type"), "application/json");
        assert_eq!(self.headers.contains_key("www-authenticate"), status == 401);
        self.body.text("message")
    }

    pub fn error(&self) -> &str {
        self.body["error"].as_str().unwrap_or_default()
    }

    pub fn header(&self, name: &str) -> &str {
        self.headers
            .get(name)
            .map_or("", |value| value.to_str().unwrap())
    }

    #[track_caller]
    pub fn session(self) -> Session {
        let body = self.ok();
        Session {
            access: body.text("accessJwt"),
            refresh: body.text("refreshJwt"),
            body,
        }
    }
}

#[derive(Debug, Clone)]
pub struct Session {
    pub access: String,
    pub refresh: String,
    pub body: Value,
}

#[derive(Debug, Clone)]
pub struct User {
    pub did: String,
    pub handle: String,
    pub email: String,
    pub access: String,
    pub refresh: String,
}

#[derive(Clone)]
pub struct Api {
    pub url: String,
    pub http: reqwest::Client,
    pub extra_headers: HeaderMap,
}

impl Api {
    pub fn new(port: u16) -> Self {
        let http = reqwest::Client::builder()
            .no_proxy()
            .tls_certs_only([])
            .user_agent("tests/1.0");
        let http = http
            .redirect(reqwest::redirect::Policy::none())
            .build()
            .unwrap();
        Self {
            url: format!("http://127.0.0.1:{port}"),
            http,
            extra_headers: HeaderMap::new(),
        }
    }

    pub fn with_header(&self, name: &'static str, value: &str) -> Self {
        let mut api = self.clone();
        api.extra_headers.insert(name, value.parse().unwrap());
        api
    }

    /// As a client behind the trusted proxy. The address is only ever text in a header.
    pub fn at(&self, address: &str) -> Self {
        self.with_header("x-forwarded-for", address)
    }

    /// `target` is a path, a full NSID, or one less its `com.atproto.` or `com.atproto.server.`.
    /// `auth` is empty, a bare token, or a whole header.
    pub fn request(&self, verb: Method, target: &str, auth: &str) -> RequestBuilder {
        let name = target.split('?').next().unwrap();
        let prefix = match name.matches('.').count() {
            _ if target.starts_with('/') => "",
            0 => "/xrpc/com.atproto.server.",
            1 => "/xrpc/com.atproto.",
            _ => "/xrpc/",
        };
        let request = self
            .http
            .request(verb, format!("{}{prefix}{target}", self.url))
            .headers(self.extra_headers.clone());
        match auth {
            "" => request,
            _ if auth.contains(' ') => request.header("authorization", auth),
            _ => request.bearer_auth(auth),
        }
    }

    pub async fn get(&self, target: &str, auth: &str) -> Reply {
        Reply::of(self.request(Method::GET, target, auth)).await
    }

    pub async fn post(&self, target: &str, auth: &str, body: Value) -> Reply {
        Reply::of(self.request(Method::POST, target, auth).json(&body)).await
    }

    /// A procedure without input.
    pub async fn call(&self, target: &str, auth: &str) -> Reply {
        Reply::of(self.request(Method::POST, target, auth)).await
    }

    pub async fn login(&self, identifier: &str, password: &str) -> Reply {
        self.post(
            "createSession",
            "",
            json!({ "identifier": identifier, "password": password }),
        )
        .await
    }

    /// Signs up with fresh names, except for the given fields.
    pub async fn try_sign_up(&self, fields: Value) -> Reply {
        let name = format!("u{:.10}", pds_crypto::random::id());
        let mut body = json!({
            "handle": format!("{name}.test"),
            "email": format!("{name}@example.com"),
            "password": PASSWORD,
        });
        body.as_object_mut()
            .unwrap()
            .extend(fields.as_object().unwrap().clone());
        self.post("createAccount", "", body).await
    }

    pub async fn sign_up(&self) -> User {
        self.try_sign_up(json!({})).await.session().into()
    }

    pub async fn whoami(&self, access: &str) -> Value {
        self.get("getSession", access).await.ok()
    }

    pub async fn app_password(&self, user: &User, name: &str, privileged: bool) -> String {
        self.post(
            "createAppPassword",
            &user.access,
            json!({ "name": name, "privileged": privileged }),
        )
        .await
        .ok()
        .text("password")
    }

    pub async fn app_session(&self, user: &User, privileged: bool) -> Session {
        let password = self
            .app_password(user, &pds_crypto::random::id(), privileged)
            .await;
        self.login(&user.handle, &password).await.session()
    }

    pub async fn scoped_session(&self, user: &User, scope: &str) -> Session {
        let input = json!({ "name": pds_crypto::random::id(), "scope": scope });
        let made = self
            .post("createAppPassword", &user.access, input)
            .await
            .ok();
        self.login(&user.handle, &made.text("password"))
            .await
            .session()
    }

    pub async fn set_takedown(&self, user: &User, takedown: Value) -> Reply {
        let subject = json!({ "$type": "com.atproto.admin.defs#repoRef", "did": user.did });
        self.post(
            "admin.updateSubjectStatus",
            ADMIN,
            json!({ "subject": subject, "takedown": takedown }),
        )
        .await
    }

    pub async fn reset_password(&self, token: &str, password: &str) -> Reply {
        self.post(
            "resetPassword",
            "",
            json!({ "token": token, "password": password }),
        )
        .await
    }
}

impl From<Session> for User {
    fn from(
        Session {
            access,
            refresh,
            body,
        }: Session,
    ) -> Self {
        Self {
            did: body.text("did"),
            handle: body.text("handle"),
            email: body.text("email"),
            access,
            refresh,
        }
    }
}
