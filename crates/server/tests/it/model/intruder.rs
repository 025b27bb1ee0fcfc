//! An intruder who tries every procedure and every form with whatever they hold, and keeps whatever
//! comes back.

use std::collections::{BTreeMap, BTreeSet};

use pds_crypto::{Totp, random};
use pds_xrpc::Kind;
use rand::RngExt;
use rand::rngs::StdRng;
use rand::seq::{IndexedRandom, SliceRandom};
use reqwest::Method;

use crate::guards::{needs_admin, short};
use crate::second_factors::authenticator;
use crate::support::authenticator::Authenticator;
use crate::support::browser::Browser;
use crate::support::host::FakeHost;
use crate::support::oauth::{OAuthClient, changed};
use crate::support::*;

pub const INBOX: &str = "intruder@example.com";
pub const DATABASE: &str = "acme/open";

/// What the reference PDS forwards for any token that has not expired.
const FORWARDED_FOR_ANY: [&str; 4] = [
    "server.revokeAppPassword",
    "server.requestEmailConfirmation",
    "server.confirmEmail",
    "identity.updateHandle",
];
/// What it also forwards for a token of the main password.
const FORWARDED_FOR_MAIN: [&str; 7] = [
    "server.createAppPassword",
    "server.requestEmailUpdate",
    "server.updateEmail",
    "server.requestAccountDelete",
    "server.deactivateAccount",
    "identity.requestPlcOperationSignature",
    "identity.signPlcOperation",
];

/// Each page, with the name of one of its forms.
const FORMS: [(&str, &str); 20] = [
    ("sign-in", "sign-in"),
    ("sign-in", "code"),
    ("reset-password", "reset"),
    ("undo", "undo"),
    ("password", "change"),
    ("password", "turn-off"),
    ("password", "renew"),
    ("email", "change"),
    ("update-email", "update"),
    ("handle", "change"),
    ("app-passwords", "create"),
    ("two-factor", "begin"),
    ("two-factor", "confirm"),
    ("two-factor", "renew"),
    ("two-factor", "email-on"),
    ("sessions", "revoke-others"),
    ("status", "deactivate"),
    ("status", "activate"),
    ("status", "ask"),
    ("delete-account", "delete"),
];

/// Words in the name of a move, and in the subject of the mail whose code it takes.
const CODES: [(&[&str], &str); 7] = [
    (&["confirmEmail"], "Confirm your"),
    (&["updateEmail", "update-email"], "Change your"),
    (&["resetPassword", "reset-password"], "Reset your"),
    (&["deleteAccount", "delete-account"], "Delete your"),
    (&["signPlcOperation"], "Approve"),
    (&["createSession", "sign-in"], "sign-in code"),
    (&["undo"], "not me"),
];

/// Moves that mostly cost the intruder what they hold, and so are made less often.
const SELF_DEFEATING: [&str; 4] = ["deleteSession", "revokeAll", "deactivate", "disable"];

#[derive(Debug, Clone, Copy)]
enum Move {
    Call(&'static str),
    CallAsApp(&'static str),
    CallThroughHost(&'static str),
    Submit(&'static str, &'static str),
    OpenDatabase,
    RefreshGrant,
    AddPasskey,
    AddPasskeyOnPage,
    LogInWithPasskey,
    RemoveOtherPasskey,
}

#[derive(Default)]
pub struct Loot {
    pub passwords: Vec<String>,
    pub access_tokens: Vec<String>,
    pub refresh_tokens: Vec<String>,
    pub database_tokens: Vec<String>,
    pub grant: Option<Value>,
    /// The latest to reach their own inbox, by the words in its subject.
    pub codes: BTreeMap<&'static str, String>,
    pub authenticator: Option<Totp>,
    pub ticket: String,
    pub passkey: Option<Authenticator>,
}

pub struct Intruder<'a> {
    pub api: Api,
    pub browser: Browser,
    pub client: OAuthClient<'a>,
    pub host: Option<&'a FakeHost>,
    pub victim: String,
    pub loot: Loot,
    pub random: StdRng,
}

impl Intruder<'_> {
    /// Makes every move in a random order, and finishes setting up an authenticator that it has
    /// begun. Returns those that succeeded.
    pub async fn try_everything(&mut self) -> BTreeSet<String> {
        let mut moves = vec![
            Move::OpenDatabase,
            Move::RefreshGrant,
            Move::AddPasskey,
            Move::AddPasskeyOnPage,
            Move::LogInWithPasskey,
            Move::RemoveOtherPasskey,
        ];
        for method in pds_xrpc::methods() {
            let nsid = method.nsid;
            if method.kind == Kind::Procedure
                && !needs_admin(nsid)
                && !nsid.ends_with("createAccount")
            {
                moves.extend([
                    Move::Call(nsid),
                    Move::CallAsApp(nsid),
                    Move::CallThroughHost(nsid),
                ]);
            }
        }
        moves.extend(FORMS.map(|(page, form)| Move::Submit(page, form)));
        moves.shuffle(&mut self.random);

        let mut succeeded = BTreeSet::new();
        while let Some(step) = moves.pop() {
            let name = format!("{step:?}");
            if SELF_DEFEATING.iter().any(|word| name.contains(word)) && self.random.random_bool(0.8)
            {
                continue;
            }
            if self.make(step, &name).await {
                println!("  {name}");
                succeeded.insert(name);
                self.read_mail().await;
                if matches!(step, Move::Submit("two-factor", "begin")) {
                    moves.push(Move::Submit("two-factor", "confirm"));
                }
            }
        }
        succeeded
    }

    async fn make(&mut self, step: Move, name: &str) -> bool {
        let input = self.input_for(name);
        let reply = match step {
            Move::Call(nsid) => {
                let takes_refresh_token =
                    nsid.ends_with("refreshSession") || nsid.ends_with("deleteSession");
                let held = if takes_refresh_token {
                    &self.loot.refresh_tokens
                } else {
                    &self.loot.access_tokens
                };
                let token = pick(held, &mut self.random);
                self.api.post(nsid, &token, input.clone()).await
            }
            Move::CallAsApp(nsid) => {
                let Some(grant) = &self.loot.grant else {
                    return false;
                };
                Reply::of(
                    self.client
                        .xrpc(Method::POST, nsid, &grant.text("access_token"))
                        .json(&input),
                )
                .await
            }
            Move::CallThroughHost(nsid) => {
                let Some(host) = self.host.filter(|_| self.host_would_forward(nsid)) else {
                    return false;
                };
                let token = host.service_token(&self.victim, nsid, self.client.app.accounts.now());
                self.api.post(nsid, &token, input.clone()).await
            }
            Move::Submit(page, form) => return self.submit(page, form, &input).await,
            Move::OpenDatabase => {
                let token = pick(&self.loot.access_tokens, &mut self.random);
                let (namespace, database) = DATABASE.split_once('/').unwrap();
                let input = json!({ "namespaceSlug": namespace, "databaseSlug": database });
                self.api.post("/v1/sessions", &token, input).await
            }
            Move::AddPasskey => return self.add_passkey(input).await,
            Move::AddPasskeyOnPage => return self.add_passkey_on_page().await,
            Move::LogInWithPasskey => {
                let Some(passkey) = &self.loot.passkey else {
                    return false;
                };
                passkey.log_in(&self.api).await
            }
            Move::RemoveOtherPasskey => {
                let token = pick(&self.loot.access_tokens, &mut self.random);
                let listed = self
                    .api
                    .get("local.pdsauth.passkey.list", &token)
                    .await
                    .body;
                let own = self.loot.passkey.as_ref().map(Authenticator::id);
                let mut all = listed["passkeys"].as_array().into_iter().flatten();
                let Some(other) = all.find(|passkey| Some(passkey.text("id")) != own) else {
                    return false;
                };
                self.api
                    .post("local.pdsauth.passkey.remove", &token, other.clone())
                    .await
            }
            Move::RefreshGrant => {
                let Some(grant) = &self.loot.grant else {
                    return false;
                };
                self.client.refresh(grant).await
            }
        };
        assert!(reply.status < 500, "{name}: {reply:?}");
        if reply.status != 200 {
            return false;
        }
        self.keep(&reply.body);
        if name.contains("changePassword") || name.contains("resetPassword") {
            self.loot.passwords.push(input.text("newPassword"));
        }
        true
    }

    async fn add_passkey(&mut self, input: Value) -> bool {
        let token = pick(&self.loot.access_tokens, &mut self.random);
        let begun = self
            .api
            .post("local.pdsauth.passkey.beginRegistration", &token, input)
            .await;
        if begun.status != 200 {
            return false;
        }
        let mut passkey = Authenticator::new(self.client.app);
        let credential = passkey.create(&begun.body["publicKey"]);
        let input =
            json!({ "ticket": begun.body["ticket"], "name": "Mine", "credential": credential });
        let reply = self
            .api
            .post("local.pdsauth.passkey.finishRegistration", &token, input)
            .await;
        self.keep_passkey_if(reply.status == 200, passkey)
    }

    async fn add_passkey_on_page(&mut self) -> bool {
        let path = "/account/passkeys";
        if !self.browser.open(path).await.shows("Add a passkey") {
            return false;
        }
        let mut passkey = Authenticator::new(self.client.app);
        let reply = passkey
            .submit(&self.browser, path, &[("do", "add"), ("name", "Mine")])
            .await;
        self.keep_passkey_if(reply.status == 303, passkey)
    }

    fn keep_passkey_if(&mut self, was_added: bool, passkey: Authenticator) -> bool {
        if was_added {
            self.loot.passkey = Some(passkey);
        }
        was_added
    }

    /// A host goes by a token's signature, scope and expiry, and cannot know that its session has
    /// ended.
    fn host_would_forward(&self, nsid: &str) -> bool {
        let now = self.client.app.accounts.now().seconds();
        let granted = self
            .loot
            .grant
            .iter()
            .map(|grant| grant.text("access_token"));
        let held = self.loot.access_tokens.iter().cloned().chain(granted);
        let mut live = held
            .map(|token| tokens::claims(&token))
            .filter(|claims| claims["exp"].as_i64() > Some(now))
            .filter(|claims| claims["scope"] != "local.pdsauth.appPassScoped");
        live.any(|claims| {
            let is_wide = claims["scope"] == "com.atproto.access";
            let is_permitted =
                claims["cnf"].is_object() && (nsid.contains("Plc") || nsid.contains("deactivate"));
            FORWARDED_FOR_ANY.contains(&short(nsid))
                || (FORWARDED_FOR_MAIN.contains(&short(nsid)) && (is_wide || is_permitted))
        })
    }

    /// Every field that any move takes.
    fn input_for(&mut self, name: &str) -> Value {
        let subject = CODES
            .iter()
            .find(|(words, _)| words.iter().any(|word| name.contains(word)));
        let mailed = subject
            .and_then(|(_, subject)| self.loot.codes.get(subject))
            .cloned();
        let now = self.client.app.accounts.now();
        let from_app = self
            .loot
            .authenticator
            .as_ref()
            .map(|totp| totp.code_at(now));
        let new_password = format!("the intruder's {}", random::id());
        let password = match name.contains("resetPassword") {
            true => new_password.clone(),
            false => pick(&self.loot.passwords, &mut self.random),
        };
        let fields = json!({
            "identifier": self.victim,
            "did": self.victim,
            "password": password,
            "currentPassword": password,
            "newPassword": new_password,
            "email": INBOX,
            "emailAuthFactor": self.random.random_bool(0.2).then_some(true),
            "token": mailed.as_ref().or(from_app.as_ref().filter(|_| name.starts_with("Submit"))),
            "authFactorToken": from_app.as_ref().or(mailed.as_ref()),
            "code": from_app.unwrap_or_default(),
            "name": random::id(),
            "privileged": true,
            "handle": format!("h{:.10}.test", random::id()),
            "id": "unknown",
            "deleteAfter": "2001-01-01T00:00:00Z",
        });
        changed(fields, &json!({}))
    }

    async fn submit(&mut self, page: &str, form: &str, input: &Value) -> bool {
        let text = |field: &str| input[field].as_str().unwrap_or_default();
        let ticket = self.loot.ticket.clone();
        let mut fields = vec![
            ("do", form),
            ("ticket", &ticket),
            ("lost", "on"),
            ("new_password", text("newPassword")),
        ];
        fields.extend(
            [
                "identifier",
                "password",
                "email",
                "token",
                "code",
                "name",
                "handle",
            ]
            .map(|name| (name, text(name))),
        );
        if !self.loot.passwords.is_empty() {
            fields.push(("password_again", text("password")));
        }
        let path = format!("/account/{page}");
        let mut answer = None;
        if let Some(passkey) = &mut self.loot.passkey
            && (self.loot.passwords.is_empty() || self.random.random_bool(0.5))
        {
            let page = self.browser.open(&path).await;
            answer = passkey.answer_page(&page);
        }
        if let Some([ticket, credential]) = &answer {
            fields.extend([("passkey_ticket", &**ticket), ("passkey", credential)]);
        }
        let reply = self.browser.submit(&path, &fields).await;
        assert!(reply.status < 500, "{page} {form}: {reply:?}");
        let location = reply.header("location");
        if reply.status >= 400
            || location.starts_with("/account/sign-in?next")
            || location == "/account/status"
        {
            return false;
        }
        let literal = |reply: &Reply| {
            Some(
                reply
                    .html()
                    .split("<code>")
                    .nth(1)?
                    .split('<')
                    .next()?
                    .to_owned(),
            )
        };
        match form {
            "sign-in" if reply.status == 200 => {
                self.loot.ticket = reply.hidden("ticket").to_owned()
            }
            "create" => self.loot.passwords.extend(literal(&reply)),
            "begin" => {
                let secret = literal(&self.browser.open(&path).await);
                self.loot.authenticator = secret.as_deref().map(authenticator);
            }
            "turn-off" | "renew" => {}
            _ if ["password", "reset-password", "undo"].contains(&page) => {
                self.loot.passwords.push(input.text("newPassword"));
            }
            _ => {}
        }
        true
    }

    fn keep(&mut self, answer: &Value) {
        let text = |value: &Value| value.as_str().map(str::to_owned);
        self.loot.access_tokens.extend(text(&answer["accessJwt"]));
        self.loot.refresh_tokens.extend(text(&answer["refreshJwt"]));
        self.loot.passwords.extend(text(&answer["password"]));
        self.loot
            .database_tokens
            .extend(text(&answer["data"]["token"]));
        if let Some(secret) = answer["secret"].as_str() {
            self.loot.authenticator = Some(authenticator(secret));
        }
        if answer["access_token"].is_string() {
            self.loot.grant = Some(answer.clone());
        }
    }

    async fn read_mail(&mut self) {
        for mail in self.client.app.site.take_all_mail(INBOX).await {
            let is_it = |subject: &str| {
                mail.subject.contains(subject) || (subject == "not me" && mail.has_undo_link())
            };
            if let Some((_, subject)) = CODES.iter().find(|(_, subject)| is_it(subject)) {
                self.loot.codes.insert(subject, mail.token());
            }
        }
    }
}

/// Mostly the latest.
fn pick(held: &[String], random: &mut StdRng) -> String {
    let chosen = if random.random_bool(0.6) {
        held.last()
    } else {
        held.choose(random)
    };
    chosen.cloned().unwrap_or_else(|| "nothing".to_owned())
}
