//! An OAuth client whose every move a test can spoil.

use base64::prelude::{BASE64_URL_SAFE_NO_PAD as BASE64, Engine};
use p256::ecdsa::signature::Signer;
use pds_crypto::jwk::{Jwk, s256};
use pds_crypto::{PublicKey, random};
use reqwest::Method;
use serde_json::{Value, json};

use super::browser::Browser;
use super::{Reply, TestApp, Text, User};

pub const SCOPES: &str =
    "atproto transition:generic transition:email identity:handle rpc:a.b.c?aud=*";

/// Sets the fields of `changes`, and removes those that are `null` in it.
pub fn changed(mut object: Value, changes: &Value) -> Value {
    let fields = object.as_object_mut().unwrap();
    fields.extend(changes.as_object().unwrap().clone());
    fields.retain(|_, value| !value.is_null());
    object
}

#[derive(Clone)]
pub struct Key(p256::ecdsa::SigningKey);

impl Key {
    pub fn new() -> Self {
        Self(p256::ecdsa::SigningKey::from_slice(&random::bytes::<32>()).unwrap())
    }

    pub fn jwk(&self) -> Jwk {
        Jwk::from(PublicKey::P256(*self.0.verifying_key()))
    }

    /// About half of these signatures are high-S, as WebCrypto's are.
    pub fn sign(&self, header: Value, claims: Value) -> String {
        let signed = [changed(json!({ "alg": "ES256" }), &header), claims]
            .map(|part| BASE64.encode(part.to_string()))
            .join(".");
        let signature: p256::ecdsa::Signature = self.0.sign(signed.as_bytes());
        format!("{signed}.{}", BASE64.encode(signature.to_bytes()))
    }
}

#[derive(Clone)]
pub struct OAuthClient<'a> {
    pub app: &'a TestApp,
    pub id: String,
    pub redirect_uri: String,
    pub dpop: Option<Key>,
    /// Makes it confidential.
    pub client_key: Option<Key>,
    /// Changes to the claims of each proof and each assertion.
    pub proof_changes: Value,
    pub assertion_changes: Value,
}

/// A request that a user has approved.
pub struct Approved {
    pub code: String,
    pub verifier: String,
}

impl<'a> OAuthClient<'a> {
    pub fn development(app: &'a TestApp, scope: &str) -> Self {
        let id = pds_web::page::link("http://localhost", &[("scope", scope)]);
        let redirect_uri = "http://127.0.0.1:4444/".to_owned();
        Self {
            app,
            id,
            redirect_uri,
            dpop: Some(Key::new()),
            client_key: None,
            proof_changes: json!({}),
            assertion_changes: json!({}),
        }
    }

    pub fn proof(&self, verb: &str, path: &str, access_token: Option<&str>) -> Option<String> {
        let key = self.dpop.as_ref()?;
        let accounts = &self.app.accounts;
        let claims = json!({
            "jti": random::id(),
            "htm": verb,
            "htu": format!("{}{path}", accounts.config().public_url),
            "iat": accounts.now().seconds(),
            "nonce": accounts.dpop().nonce(),
            "ath": access_token.map(s256),
        });
        Some(key.sign(
            json!({ "typ": "dpop+jwt", "jwk": key.jwk().to_json() }),
            changed(claims, &self.proof_changes),
        ))
    }

    pub async fn post(&self, endpoint: &str, fields: Value) -> Reply {
        let mut form = json!({ "client_id": self.id });
        if let Some(key) = &self.client_key {
            let accounts = &self.app.accounts;
            let claims = json!({
                "iss": self.id,
                "sub": self.id,
                "aud": accounts.config().public_url,
                "jti": random::id(),
                "iat": accounts.now().seconds(),
            });
            form["client_assertion"] = key
                .sign(
                    json!({ "kid": key.jwk().thumbprint() }),
                    changed(claims, &self.assertion_changes),
                )
                .into();
            form["client_assertion_type"] =
                "urn:ietf:params:oauth:client-assertion-type:jwt-bearer".into();
        }
        let path = format!("/oauth/{endpoint}");
        let request = self
            .app
            .request(Method::POST, &path, "")
            .form(&changed(form, &fields));
        Reply::of(
            self.proof("POST", &path, None)
                .into_iter()
                .fold(request, |request, proof| request.header("dpop", proof)),
        )
        .await
    }

    /// Returns the answer and the PKCE verifier.
    pub async fn push(&self, changes: Value) -> (Reply, String) {
        let verifier = format!("a-verifier-that-is-long-enough-{}", random::id());
        let mut fields = json!({
            "response_type": "code",
            "redirect_uri": self.redirect_uri,
            "scope": "atproto",
            "state": "some state",
            "code_challenge": s256(&verifier),
            "code_challenge_method": "S256",
        });

        fields
            .as_object_mut()
            .unwrap()
            .extend(changes.as_object().unwrap().clone());
        (self.post("par", fields).await, verifier)
    }

    /// Pushes a request, and returns where to send the user and the verifier.
    pub async fn begin(&self, changes: Value) -> (String, String) {
        let (pushed, verifier) = self.push(changes).await;
        assert_eq!(pushed.status, 201, "{}", pushed.body);
        (
            pds_web::page::link(
                "/oauth/authorize",
                &[
                    ("client_id", &self.id),
                    ("request_uri", &pushed.body.text("request_uri")),
                ],
            ),
            verifier,
        )
    }

    pub async fn approved(&self, browser: &Browser, changes: Value) -> Approved {
        let (url, verifier) = self.begin(changes).await;
        let consent = browser.open(&url).await;
        let answer = browser
            .submit(&url, &[("do", "allow"), ("did", consent.hidden("did"))])
            .await;
        Approved {
            code: answer.redirected_with("code"),
            verifier,
        }
    }

    pub async fn redeem(&self, approved: &Approved, changes: Value) -> Reply {
        let grant = json!({
            "grant_type": "authorization_code",
            "code": approved.code,
            "code_verifier": approved.verifier,
            "redirect_uri": self.redirect_uri,
        });
        self.post("token", changed(grant, &changes)).await
    }

    /// The whole flow. Returns the token answer.
    pub async fn sign_in(&self, user: &User, scope: &str) -> Value {
        let browser = Browser::signed_in(self.app, user).await;
        self.redeem(
            &self.approved(&browser, json!({ "scope": scope })).await,
            json!({}),
        )
        .await
        .ok()
    }

    pub async fn refresh(&self, tokens: &Value) -> Reply {
        self.post(
            "token",
            json!({ "grant_type": "refresh_token", "refresh_token": tokens["refresh_token"] }),
        )
        .await
    }

    /// `target` is an NSID, with any query.
    pub fn xrpc(&self, verb: Method, target: &str, access_token: &str) -> reqwest::RequestBuilder {
        let proof = self.proof(
            verb.as_str(),
            &format!("/xrpc/{}", target.split('?').next().unwrap()),
            Some(access_token),
        );
        proof.into_iter().fold(
            self.app
                .request(verb, target, &format!("DPoP {access_token}")),
            |request, proof| request.header("dpop", proof),
        )
    }

    pub async fn whoami(&self, tokens: &Value) -> Reply {
        Reply::of(self.xrpc(
            Method::GET,
            "com.atproto.server.getSession",
            &tokens.text("access_token"),
        ))
        .await
    }
}

impl Reply {
    /// A parameter in the query or fragment of where the user is sent.
    pub fn redirected_with(&self, name: &str) -> String {
        let parameters = self
            .header("location")
            .split_once(['?', '#'])
            .unwrap_or_else(|| panic!("no redirect: {self:?}"))
            .1;
        url::form_urlencoded::parse(parameters.as_bytes())
            .find(|(key, _)| key == name)
            .map(|(_, value)| value.into())
            .unwrap_or_default()
    }

    #[track_caller]
    pub fn refused(&self, error: &str) {
        assert_eq!((self.status, self.error()), (400, error), "{}", self.body);
    }
}
