//! ALTCHA's challenges, version 2: find the counter whose PBKDF2 key starts with the given bytes.

use altcha::{CreateChallengeOptions, Payload, VerifySolutionOptions};
use base64::Engine;
use base64::engine::general_purpose::STANDARD;
use pds_types::Timestamp;

use crate::{CryptoError, Vault, random};

/// PBKDF2's rounds for one try. Making a challenge costs us one try, and checking it none.
const COST: u32 = 2000;

pub struct Solved {
    /// The same for every answer to one challenge.
    pub id: String,
    pub expires_at: Timestamp,
}

/// As JSON. It takes up to `most_tries` tries, and half as many on average.
pub fn challenge(
    vault: &Vault,
    most_tries: u32,
    expires_at: Timestamp,
) -> Result<String, CryptoError> {
    let (signature_secret, key_secret) = secrets(vault);
    let challenge = altcha::create_challenge(CreateChallengeOptions {
        cost: COST,
        counter: Some(u32::from_le_bytes(random::bytes()) % most_tries.max(1)),
        expires_at: Some(expires_at.seconds()),
        hmac_signature_secret: Some(signature_secret),
        hmac_key_signature_secret: Some(key_secret),
        ..CreateChallengeOptions::default()
    });
    let json = challenge
        .ok()
        .and_then(|challenge| serde_json::to_string(&challenge).ok());
    json.ok_or(CryptoError::Failed("make a challenge"))
}

/// `answer` is ALTCHA's payload: the challenge and its solution, as JSON in base64.
pub fn verify(vault: &Vault, answer: &str) -> Option<Solved> {
    let Payload {
        challenge,
        solution,
    } = serde_json::from_slice(&STANDARD.decode(answer).ok()?).ok()?;
    let (signature_secret, key_secret) = secrets(vault);
    let options = VerifySolutionOptions {
        hmac_key_signature_secret: Some(key_secret),
        ..VerifySolutionOptions::new(&challenge, &solution, signature_secret)
    };
    if !altcha::verify_solution(options).ok()?.verified {
        return None;
    }
    Some(Solved {
        expires_at: Timestamp::from_millis(challenge.parameters.expires_at?.checked_mul(1000)?),
        id: challenge.parameters.nonce,
    })
}

fn secrets(vault: &Vault) -> (String, String) {
    (
        vault.digest("proof of work", "challenge"),
        vault.digest("proof of work", "solution"),
    )
}
