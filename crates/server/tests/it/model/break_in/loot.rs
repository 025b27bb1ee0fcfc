//! What an intruder holds, and what they type into a field of a given name.

use pds_crypto::random;
use pds_types::Timestamp;
use rand::RngExt;
use rand::rngs::StdRng;
use rand::seq::IndexedRandom;

use crate::credentials::second_factors::authenticator;
use crate::support::authenticator::Authenticator;
use crate::support::*;

#[derive(Default)]
pub struct Loot {
    pub did: String,
    /// The address that they are working with just now.
    pub address: String,
    pub passwords: Vec<String>,
    pub app_passwords: Vec<String>,
    pub access_tokens: Vec<String>,
    pub refresh_tokens: Vec<String>,
    pub database_tokens: Vec<String>,
    pub grant: Option<Value>,
    pub passkeys: Vec<Authenticator>,
    pub authenticator_secrets: Vec<String>,
    /// They never spend the last code of a set, so that it can be tried afterwards.
    pub recovery_codes: Vec<Vec<String>>,
    /// Those that hold a token.
    pub mails: Vec<Mail>,
}

impl Loot {
    /// `None` leaves the field out. A new field of any method or form stops the test here, until
    /// the intruder has been taught what to try in it.
    pub fn input(
        &self,
        target: &str,
        field: &str,
        now: Timestamp,
        random: &mut StdRng,
    ) -> Option<Value> {
        let takes_second_factor = ["two-factor confirm", "sign-in code"].contains(&target);
        let text = match field {
            "identifier" | "did" | "account" => self.did.clone(),
            _ if sets_password(target, field) => format!("the intruder's {}", random::id()),
            "password" | "password_again" | "currentPassword" => {
                let held = match self.passwords.is_empty() || random.random_bool(0.1) {
                    true => &self.app_passwords,
                    false => &self.passwords,
                };
                mostly_latest(held, random).cloned().unwrap_or_default()
            }
            "token" if takes_second_factor => self.second_factor(now, random)?,
            "token" => mostly_latest(&self.mails, random)?.token(),
            "code" | "authFactorToken" => self.second_factor(now, random)?,
            "recoveryCode" | "recovery_code" => self.recovery_code(random)?,
            "email" if random.random_bool(0.15) => return None,
            "email" => self.address.clone(),
            "handle" => format!("h{:.10}.test", random::id()),
            "name" => random::id(),
            "bday" => "1990-01-01".to_owned(),
            "deleteAfter" => "2001-01-01T00:00:00Z".to_owned(),
            "emailAuthFactor" => {
                return random
                    .random_bool(0.2)
                    .then(|| json!(random.random_bool(0.7)));
            }
            "privileged" | "keepCurrent" => return Some(json!(random.random_bool(0.8))),
            "useCount" | "codeCount" => return Some(json!(1)),
            "preferences" => return Some(json!([])),
            "operation" => return Some(json!({})),
            "allowTakendown"
            | "alsoKnownAs"
            | "days"
            | "expiresAt"
            | "forAccount"
            | "forAccounts"
            | "rotationKeys"
            | "scope"
            | "services"
            | "verificationMethods" => return None,
            _ => panic!("what would an intruder put in `{field}` of {target}?"),
        };
        Some(text.into())
    }

    fn second_factor(&self, now: Timestamp, random: &mut StdRng) -> Option<String> {
        let from_app = mostly_latest(&self.authenticator_secrets, random)
            .map(|secret| authenticator(secret).code_at(now));
        let mailed = self
            .mails
            .last()
            .filter(|mail| mail.subject.contains("sign-in code"));
        let recovery_code = self.recovery_code(random);
        let first_choice = recovery_code.clone().filter(|_| random.random_bool(0.2));
        let code = first_choice
            .or(mailed.map(Mail::token))
            .or(from_app)
            .or(recovery_code);
        code.or(Some("000000".to_owned()))
    }

    fn recovery_code(&self, random: &mut StdRng) -> Option<String> {
        let (_, spendable) = mostly_latest(&self.recovery_codes, random)?.split_last()?;
        spendable.choose(random).cloned()
    }

    pub fn keep_from_answer(&mut self, answer: &Value) {
        let text = |value: &Value| value.as_str().map(str::to_owned);
        self.access_tokens.extend(text(&answer["accessJwt"]));
        self.refresh_tokens.extend(text(&answer["refreshJwt"]));
        self.app_passwords.extend(text(&answer["password"]));
        self.database_tokens.extend(text(&answer["data"]["token"]));
        self.authenticator_secrets.extend(text(&answer["secret"]));
        if let Some(codes) = answer["recoveryCodes"].as_array() {
            self.recovery_codes
                .push(codes.iter().filter_map(text).collect());
        }
        if answer["access_token"].is_string() {
            self.grant = Some(answer.clone());
        }
    }

    /// Tells what a page shows to be copied by its shape.
    pub fn keep_from_page(&mut self, page: &Reply) {
        let shown = page.literals();
        match shown.first().map(String::len) {
            Some(11) => self.recovery_codes.push(shown),
            Some(19) => self.app_passwords.extend(shown),
            Some(32) => self.authenticator_secrets.extend(shown),
            _ => {}
        }
    }
}

pub fn sets_password(target: &str, field: &str) -> bool {
    ["newPassword", "new_password"].contains(&field)
        || (field == "password" && target.ends_with("resetPassword"))
}

pub fn mostly_latest<'a, T>(held: &'a [T], random: &mut StdRng) -> Option<&'a T> {
    match random.random_bool(0.85) {
        true => held.last(),
        false => held.choose(random),
    }
}
