//! Brings each service's way of exporting a hash into one of our stored forms.

use std::str::FromStr;

use base64::prelude::{BASE64_STANDARD_NO_PAD as BASE64, Engine};
use pds_crypto::PasswordHash;
use pds_types::Invalid;
use serde_json::Value;

use super::record::{Field, Record};

/// The "password hash parameters" that Firebase's console shows for a project.
#[derive(Clone)]
pub struct FirebaseParameters {
    signer_key: Vec<u8>,
    salt_separator: Vec<u8>,
    rounds: u32,
    memory_cost: u32,
}

impl FromStr for FirebaseParameters {
    type Err = Invalid;

    fn from_str(text: &str) -> Result<Self, Invalid> {
        let value = |name: &str| {
            let (_, rest) = text.split_once(name)?;
            rest.split([':', ',', '"', '}', ' ', '\r', '\n'])
                .find(|word| !word.is_empty())
        };
        let read = || {
            Some(Self {
                signer_key: decode(value("base64_signer_key")?)?,
                salt_separator: decode(value("base64_salt_separator")?)?,
                rounds: value("rounds")?.parse().ok()?,
                memory_cost: value("mem_cost")?.parse().ok()?,
            })
        };
        read().ok_or(Invalid(
            "must have base64_signer_key, base64_salt_separator, rounds and mem_cost",
        ))
    }
}

/// In either alphabet.
fn decode(text: &str) -> Option<Vec<u8>> {
    BASE64
        .decode(
            text.trim_end_matches('=')
                .replace('-', "+")
                .replace('_', "/"),
        )
        .ok()
}

/// `None` for a user who has no password.
pub fn find(
    record: &Record,
    firebase: Option<&FirebaseParameters>,
) -> Result<Option<PasswordHash>, String> {
    let mut credentials = record
        .named("credentials")
        .and_then(Value::as_array)
        .into_iter()
        .flatten();
    let stored = match record.text(Field::PasswordHash)? {
        // Django's mark for none.
        Some(hash) if hash.starts_with('!') => return Ok(None),
        Some(hash) if record.named("localid").is_some() => {
            let needed =
                "Firebase's hashes need the project's hash parameters; see --firebase-hash-config";
            from_firebase(record, hash, firebase.ok_or(needed)?)
                .ok_or("its hash or salt does not fit Firebase's parameters")?
        }
        // Lucia, Better Auth and the reference PDS all write this, and do not mean the same.
        Some(hash) if hash.matches(':').count() == 1 && !hash.contains('$') => {
            format!("scrypt-hex:{hash}")
        }
        Some(hash) => hash.to_owned(),
        None => match credentials.find(|credential| credential["type"] == "password") {
            Some(credential) => from_keycloak(credential)
                .ok_or("its password credential is in no form that we know")?,
            None if is_misnamed(record) => {
                return Err("its password is under a name that we do not know; see --map".into());
            }
            None => return Ok(None),
        },
    };
    stored
        .parse()
        .map(Some)
        .map_err(|problem| format!("password_hash {problem}"))
}

fn is_misnamed(record: &Record) -> bool {
    record.mapping.name_of(Field::PasswordHash) != Some("")
        && record.all(Field::PasswordHash).is_empty()
        && record.may_hide_a_hash()
}

/// Its hash is the signer key under a stream cipher. The stream alone will do, so the key is not kept.
fn from_firebase(record: &Record, hash: &str, parameters: &FirebaseParameters) -> Option<String> {
    let hash = decode(hash).filter(|hash| hash.len() == parameters.signer_key.len())?;
    let stream = Vec::from_iter(
        hash.iter()
            .zip(&parameters.signer_key)
            .map(|(hash, key)| hash ^ key),
    );
    let salt = [
        decode(record.named("salt")?.as_str()?)?,
        parameters.salt_separator.clone(),
    ]
    .concat();
    let n = 2u32.checked_pow(parameters.memory_cost)?;
    Some(format!(
        "firebase-scrypt:{n}:{}:{}:{}",
        parameters.rounds,
        BASE64.encode(salt),
        BASE64.encode(stream)
    ))
}

fn from_keycloak(credential: &Value) -> Option<String> {
    let embedded = |name: &str| serde_json::from_str::<Value>(credential[name].as_str()?).ok();
    let (secret, recipe) = (embedded("secretData")?, embedded("credentialData")?);
    let iterations = recipe["hashIterations"].as_u64()?;
    let parameter = |name: &str| recipe["additionalParameters"][name][0].as_str();
    let cost = match recipe["algorithm"].as_str()? {
        "argon2" => {
            let version = if parameter("version")? == "1.0" {
                16
            } else {
                19
            };
            format!(
                "argon2{}$v={version}$m={},t={iterations},p={}",
                parameter("type")?,
                parameter("memory")?,
                parameter("parallelism")?
            )
        }
        "pbkdf2" => format!("pbkdf2-sha1${iterations}"),
        name => format!("{name}${iterations}"),
    };
    Some(format!(
        "${cost}${}${}",
        secret["salt"].as_str()?,
        secret["value"].as_str()?
    ))
}
