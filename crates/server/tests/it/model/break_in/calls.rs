//! An intruder's calls. Each procedure's lexicon says which fields to fill in.

use rand::RngExt;
use rand::seq::IndexedRandom;
use reqwest::Method;

use super::intruder::{DATABASE, Intruder, Step, procedures};
use super::loot::{mostly_latest, sets_password};
use crate::support::authenticator::Authenticator;
use crate::support::*;
use crate::xrpc::guards::short;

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

#[derive(Debug, Clone, Copy)]
pub enum Way {
    Directly,
    AsApp,
    ThroughHost,
}

impl Way {
    pub const ALL: [Self; 3] = [Self::Directly, Self::AsApp, Self::ThroughHost];
}

/// A passkey ceremony that has been begun, with its answer.
pub struct Ceremony {
    ticket: Value,
    credential: Value,
}

fn fields(nsid: &str) -> impl Iterator<Item = &'static str> + use<> {
    let schema = &lexicon::DOCUMENTS[nsid]["defs"]["main"]["input"]["schema"];
    let properties = schema["properties"].as_object().into_iter().flatten();
    properties.map(|(name, _)| name.as_str())
}

/// The calls that have this field.
pub fn taking(field: &str) -> impl Iterator<Item = Step> {
    procedures()
        .filter(move |nsid| fields(nsid).any(|name| name == field))
        .map(|nsid| Step::Call(nsid, Way::Directly))
}

impl Intruder<'_> {
    pub async fn call(&mut self, nsid: &'static str, way: Way) -> Vec<Step> {
        let input = self.input_for(nsid).await;
        let Some(reply) = self.send(nsid, way, &input).await else {
            return Vec::new();
        };
        assert!(reply.status < 500, "{nsid}: {reply:?}");
        if reply.status != 200 {
            // Wrong guesses are a weapon too, if they use up the owner's.
            if reply.status == 400 && self.random.random_bool(0.1) {
                for _ in 0..10 {
                    self.send(nsid, way, &input).await;
                }
            }
            return Vec::new();
        }

        self.note_success(format!("{} {way:?}", short(nsid)));
        let new_password = fields(nsid).find(|field| sets_password(nsid, field));
        self.loot
            .passwords
            .extend(new_password.map(|field| input.text(field)));
        self.loot.keep_from_answer(&reply.body);
        if reply.body["publicKey"].is_object() {
            self.ceremony = self
                .answer(&reply.body["publicKey"])
                .map(|credential| Ceremony {
                    ticket: reply.body["ticket"].clone(),
                    credential,
                });
            return taking("ticket").collect();
        }
        match reply.body["secret"].is_string() {
            true => vec![Step::Call("local.pdsauth.totp.confirm", way)],
            false => Vec::new(),
        }
    }

    /// Makes a new passkey, or signs with one that they hold.
    pub fn answer(&mut self, options: &Value) -> Option<Value> {
        if options.get("user").is_none() {
            return Some(mostly_latest(&self.loot.passkeys, &mut self.random)?.get(options));
        }
        let mut passkey = Authenticator::new(self.app);
        let credential = passkey.create(options);
        self.loot.passkeys.push(passkey);
        Some(credential)
    }

    async fn input_for(&mut self, nsid: &str) -> Value {
        let mut input = json!({});
        for field in fields(nsid) {
            let value = match field {
                "ticket" => self.ceremony.as_ref().map(|begun| begun.ticket.clone()),
                "credential" => self.ceremony.as_ref().map(|begun| begun.credential.clone()),
                "id" => self.any_listed_beside(nsid).await,
                _ => self
                    .loot
                    .input(nsid, field, self.app.accounts.now(), &mut self.random),
            };
            if let Some(value) = value {
                input[field] = value;
            }
        }
        input
    }

    /// The id of a passkey for `passkey.remove`, say.
    async fn any_listed_beside(&mut self, nsid: &str) -> Option<Value> {
        let (family, _) = nsid.rsplit_once('.')?;
        let token = self.loot.access_tokens.last()?;
        let listed = self.api.get(&format!("{family}.list"), token).await.body;
        let items = listed.as_object()?.values().find_map(Value::as_array)?;
        Some(items.choose(&mut self.random)?["id"].clone())
    }

    /// `None` if they have nothing to call with in that way.
    async fn send(&mut self, nsid: &str, way: Way, input: &Value) -> Option<Reply> {
        let token = match way {
            Way::Directly => {
                let held = match nsid.ends_with("refreshSession") || nsid.ends_with("deleteSession")
                {
                    true => &self.loot.refresh_tokens,
                    false => &self.loot.access_tokens,
                };
                mostly_latest(held, &mut self.random)
                    .cloned()
                    .unwrap_or_default()
            }
            Way::AsApp => {
                let token = self.loot.grant.as_ref()?.text("access_token");
                let request = self.client.xrpc(Method::POST, nsid, &token);
                return Some(Reply::of(request.json(input)).await);
            }
            Way::ThroughHost => {
                let host = self.host.filter(|_| self.host_would_forward(nsid))?;
                host.service_token(&self.victim.did, nsid, self.app.accounts.now())
            }
        };
        Some(self.api.post(nsid, &token, input.clone()).await)
    }

    /// A host goes by a token's signature, scope and expiry, and cannot know that its session has
    /// ended.
    fn host_would_forward(&self, nsid: &str) -> bool {
        let now = self.app.accounts.now().seconds();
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

    pub async fn open_database(&mut self) {
        let (namespace, database) = DATABASE.split_once('/').unwrap();
        let input = json!({ "namespaceSlug": namespace, "databaseSlug": database });
        let reply = self.send("/v1/sessions", Way::Directly, &input).await;
        self.keep_if_granted("open a database", reply);
    }

    pub async fn refresh_grant(&mut self) {
        if let Some(grant) = &self.loot.grant {
            let reply = self.client.refresh(grant).await;
            self.keep_if_granted("refresh the grant", Some(reply));
        }
    }

    fn keep_if_granted(&mut self, name: &str, reply: Option<Reply>) {
        if let Some(reply) = reply.filter(|reply| reply.status == 200) {
            self.note_success(name.to_owned());
            self.loot.keep_from_answer(&reply.body);
        }
    }
}
