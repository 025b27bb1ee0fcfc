//! A passkey in software, which can be made to misbehave. The interop tests use Chromium's.

use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use p256::ecdsa::signature::Signer;
use p256::ecdsa::{Signature, SigningKey};
use pds_crypto::{random, sha256};
use serde_json::{Value, json};

use super::browser::Browser;
use super::{Api, PASSWORD, Reply, TestApp, Text, User};

pub const USER_PRESENT: u8 = 0x01;
const USER_VERIFIED: u8 = 0x04;
const HAS_NEW_CREDENTIAL: u8 = 0x40;

#[derive(Clone)]
pub struct Authenticator {
    pub origin: String,
    pub flags: u8,
    pub counter: u32,
    pub user_handle: Value,
    pub raw_id: Vec<u8>,
    key: SigningKey,
}

impl Authenticator {
    pub fn new(app: &TestApp) -> Self {
        Self {
            origin: app.accounts.config().public_url.clone(),
            flags: USER_PRESENT | USER_VERIFIED,
            counter: 0,
            user_handle: Value::Null,
            raw_id: random::bytes::<16>().into(),
            key: SigningKey::from_slice(&random::bytes::<32>()).unwrap(),
        }
    }

    /// One that Chromium made, as `interop/record` notes it.
    pub fn recorded(app: &TestApp, held: &Value) -> Self {
        let bytes = |field| URL_SAFE_NO_PAD.decode(held.text(field)).unwrap();
        Self {
            counter: held["signCount"].as_u64().unwrap() as u32 + 1,
            user_handle: held["userHandle"].clone(),
            raw_id: bytes("id"),
            key: SigningKey::from_slice(&bytes("d")).unwrap(),
            ..Self::new(app)
        }
    }

    pub async fn registered(app: &TestApp, user: &User) -> Self {
        let mut new = Self::new(app);
        new.register(app, &user.access).await.ok();
        new
    }

    pub fn id(&self) -> String {
        URL_SAFE_NO_PAD.encode(&self.raw_id)
    }

    /// The answer to `navigator.credentials.create`.
    pub fn create(&mut self, options: &Value) -> Value {
        self.user_handle = options["user"]["id"].clone();
        let point = self.key.verifying_key().to_sec1_point(false);
        let (x, y) = point.as_bytes()[1..].split_at(32);
        let mut data = self.data(&options["rp"].text("id"), HAS_NEW_CREDENTIAL);
        // No model id, the credential id's length and bytes, and an ES256 key in COSE's form.
        data.extend([&[0; 16][..], &[0, 16], &self.raw_id].concat());
        data.extend(
            [
                b"\xa5\x01\x02\x03\x26\x20\x01\x21\x58\x20",
                x,
                b"\x22\x58\x20",
                y,
            ]
            .concat(),
        );
        let attestation = [
            &b"\xa3\x63fmt\x64none\x67attStmt\xa0\x68authData\x58"[..],
            &[data.len() as u8],
            &data,
        ]
        .concat();
        self.credential(json!({
            "clientDataJSON": URL_SAFE_NO_PAD.encode(self.client_data("webauthn.create", options)),
            "attestationObject": URL_SAFE_NO_PAD.encode(attestation),
        }))
    }

    /// The answer to `navigator.credentials.get`.
    pub fn get(&self, options: &Value) -> Value {
        let data = self.data(&options.text("rpId"), 0);
        let client_data = self.client_data("webauthn.get", options);
        let signature: Signature = self.key.sign(&[&data[..], &sha256(&client_data)].concat());
        self.credential(json!({
            "clientDataJSON": URL_SAFE_NO_PAD.encode(client_data),
            "authenticatorData": URL_SAFE_NO_PAD.encode(data),
            "signature": URL_SAFE_NO_PAD.encode(signature.to_der()),
            "userHandle": self.user_handle,
        }))
    }

    fn data(&self, relying_party: &str, more_flags: u8) -> Vec<u8> {
        [
            &sha256(relying_party)[..],
            &[self.flags | more_flags],
            &self.counter.to_be_bytes(),
        ]
        .concat()
    }

    fn client_data(&self, kind: &str, options: &Value) -> String {
        json!({ "type": kind, "challenge": options["challenge"], "origin": self.origin })
            .to_string()
    }

    fn credential(&self, response: Value) -> Value {
        json!({ "id": self.id(), "rawId": self.id(), "type": "public-key", "response": response, "clientExtensionResults": {} })
    }
}

/// Over XRPC.
impl Authenticator {
    /// The input for `finishRegistration`.
    pub async fn registration(&mut self, api: &Api, access: &str) -> Value {
        let begun = api
            .post(
                "local.pdsauth.passkey.beginRegistration",
                access,
                json!({ "password": PASSWORD }),
            )
            .await
            .ok();
        json!({ "ticket": begun["ticket"], "name": "Phone", "credential": self.create(&begun["publicKey"]) })
    }

    pub async fn register(&mut self, api: &Api, access: &str) -> Reply {
        let input = self.registration(api, access).await;
        api.post("local.pdsauth.passkey.finishRegistration", access, input)
            .await
    }

    /// The input for `finishLogin`.
    pub async fn assertion(&self, api: &Api) -> Value {
        let begun = api.call("local.pdsauth.passkey.beginLogin", "").await.ok();
        json!({ "ticket": begun["ticket"], "credential": self.get(&begun["publicKey"]) })
    }

    pub async fn log_in(&self, api: &Api) -> Reply {
        api.post(
            "local.pdsauth.passkey.finishLogin",
            "",
            self.assertion(api).await,
        )
        .await
    }
}

/// On the pages.
impl Authenticator {
    /// The ticket and the answer for the page's first ceremony, if it has one.
    pub fn answer_page(&mut self, page: &Reply) -> Option<[String; 2]> {
        let (_, rest) = page.body.as_str()?.split_once("data-passkey=\"")?;
        let options: Value = rest
            .split('"')
            .next()?
            .replace("&#34;", "\"")
            .parse()
            .unwrap();
        let credential = match options.get("user") {
            Some(_) => self.create(&options),
            None => self.get(&options),
        };
        Some([
            page.hidden("passkey_ticket").to_owned(),
            credential.to_string(),
        ])
    }

    /// Opens the page, and submits it as its script would.
    pub async fn submit(
        &mut self,
        browser: &Browser,
        path: &str,
        fields: &[(&str, &str)],
    ) -> Reply {
        let [ticket, credential] = self.answer_page(&browser.open(path).await).unwrap();
        let answer = [("passkey_ticket", &*ticket), ("passkey", &*credential)];
        browser.submit(path, &[fields, &answer].concat()).await
    }
}
