//! Reading the stored forms of a hash. Each has a highest cost, so that an imported hash cannot make
//! logins exhaust the server.

use base64::engine::{DecodePaddingMode, GeneralPurpose, GeneralPurposeConfig};
use base64::prelude::{BASE64_STANDARD_NO_PAD, Engine};
use pds_types::Invalid;

use super::algorithm::{Algorithm, Digest, REFERENCE_PDS};

/// Four times our own cost.
const MAX_SCRYPT_WORK: u128 = 4 * 32768 * 8;
const MAX_PBKDF2_ITERATIONS: u32 = 5_000_000;
const MAX_BCRYPT_COST: u32 = 14;
const MAX_ARGON2_KIB: u32 = 128 * 1024;
const MAX_ARGON2_WORK: u64 = 4 * MAX_ARGON2_KIB as u64;

pub const UNKNOWN_FORM: Invalid =
    Invalid("must be a bcrypt, Argon2, PBKDF2 or scrypt hash, in a form that we know");
pub const TOO_COSTLY: Invalid = Invalid("has a cost that is too high to verify at each login");

/// An algorithm and a salt.
pub type Recipe = (Algorithm, Vec<u8>);
/// The ways in which it may have been made, likeliest first, and the hash itself.
type Parsed = (Vec<Recipe>, Vec<u8>);

pub fn parse(stored: &str) -> Result<Parsed, Invalid> {
    let is_with_dollars = stored
        .split_once('$')
        .is_some_and(|(name, _)| !name.contains(':'));
    let (recipes, hash) = match is_with_dollars {
        true => with_dollars(&Vec::from_iter(stored.split('$'))),
        false => with_colons(&Vec::from_iter(stored.split(':'))),
    }?;
    // A truncated hash would match other passwords too.
    let is_sound = recipes
        .iter()
        .all(|(_, salt)| (1..=256).contains(&salt.len()))
        && (16..=64).contains(&hash.len())
        && !stored.contains(char::is_control);
    is_sound.then_some((recipes, hash)).ok_or(UNKNOWN_FORM)
}

fn with_colons(parts: &[&str]) -> Result<Parsed, Invalid> {
    let in_hex = |algorithms: &[Algorithm], salt: &str, hash: &str| {
        let hash = hex::decode(hash)
            .ok()
            .filter(|hash| hash.len() == 64)
            .ok_or(UNKNOWN_FORM)?;
        Ok((
            algorithms
                .iter()
                .map(|&algorithm| (algorithm, salt.into()))
                .collect(),
            hash,
        ))
    };
    let lucia = Algorithm::LuciaScrypt { r: 16 };
    match *parts {
        ["scrypt", "v1", n, r, p, salt, hash] => {
            Ok((vec![(scrypt(n, r, p)?, decode(salt)?)], decode(hash)?))
        }
        ["firebase-scrypt", n, r, salt, stream] => {
            scrypt(n, r, "1")?;
            let algorithm = Algorithm::FirebaseScrypt {
                log_n: number(n)?.ilog2() as u8,
                r: number(r)?,
            };
            Ok((vec![(algorithm, decode(salt)?)], decode(stream)?))
        }
        ["s2", salt, hash] => in_hex(&[lucia], salt, hash),
        ["scrypt-hex", salt, hash] => in_hex(&[lucia, REFERENCE_PDS], salt, hash),
        [salt, hash] if hex::decode(salt).is_ok() => in_hex(&[REFERENCE_PDS], salt, hash),
        _ => Err(UNKNOWN_FORM),
    }
}

/// Django puts a name of its own before the first `$`.
fn with_dollars(parts: &[&str]) -> Result<Parsed, Invalid> {
    match *parts {
        ["", "2a" | "2b" | "2y", cost, rest] | ["bcrypt", "", "2a" | "2b" | "2y", cost, rest] => {
            bcrypt(cost, rest, false)
        }
        ["bcrypt_sha256", "", "2a" | "2b", cost, rest] => bcrypt(cost, rest, true),
        ["" | "argon2", variant, version, cost, salt, hash] => {
            let salt = Some(decode(salt)?)
                .filter(|salt| salt.len() >= argon2::MIN_SALT_LEN)
                .ok_or(UNKNOWN_FORM)?;
            Ok((vec![(argon2(variant, version, cost)?, salt)], decode(hash)?))
        }
        ["", name, iterations, salt, hash] => {
            let algorithm = pbkdf2(
                name.strip_prefix("pbkdf2-").ok_or(UNKNOWN_FORM)?,
                iterations,
            )?;
            Ok((vec![(algorithm, decode(salt)?)], decode(hash)?))
        }
        ["scrypt", n, salt, r, p, hash] => {
            Ok((vec![(scrypt(n, r, p)?, salt.into())], decode(hash)?))
        }
        [name, iterations, salt, hash] => {
            let algorithm = pbkdf2(
                name.strip_prefix("pbkdf2_").ok_or(UNKNOWN_FORM)?,
                iterations,
            )?;
            // Django uses its salt as text, but some producers of its format mean it as base64.
            let salts = [
                Some(salt.into()),
                decode(salt).ok().filter(|salt| !salt.is_empty()),
            ];
            Ok((
                salts
                    .into_iter()
                    .flatten()
                    .map(|salt| (algorithm, salt))
                    .collect(),
                decode(hash)?,
            ))
        }
        _ => Err(UNKNOWN_FORM),
    }
}

fn scrypt(n: &str, r: &str, p: &str) -> Result<Algorithm, Invalid> {
    let (n, r, p) = (number(n)?, number(r)?, number(p)?);
    if u128::from(n) * u128::from(r) * u128::from(p) > MAX_SCRYPT_WORK {
        return Err(TOO_COSTLY);
    }
    let log_n = u8::try_from(n.ilog2())
        .ok()
        .filter(|_| n > 1 && n.is_power_of_two())
        .ok_or(UNKNOWN_FORM)?;
    scrypt::Params::new(log_n, r, p).map_err(|_| UNKNOWN_FORM)?;
    Ok(Algorithm::Scrypt { log_n, r, p })
}

fn pbkdf2(digest: &str, iterations: &str) -> Result<Algorithm, Invalid> {
    let digest = match digest {
        "sha1" => Digest::Sha1,
        "sha256" => Digest::Sha256,
        "sha512" => Digest::Sha512,
        _ => return Err(UNKNOWN_FORM),
    };
    let iterations = at_most(number(iterations)?, MAX_PBKDF2_ITERATIONS)?
        .try_into()
        .map_err(|_| UNKNOWN_FORM)?;
    Ok(Algorithm::Pbkdf2 { digest, iterations })
}

fn bcrypt(cost: &str, rest: &str, hashes_first: bool) -> Result<Parsed, Invalid> {
    let lenient = GeneralPurposeConfig::new()
        .with_decode_allow_trailing_bits(true)
        .with_decode_padding_mode(DecodePaddingMode::RequireNone);
    let cost = at_most(number(cost)?, MAX_BCRYPT_COST)?;
    let (salt, hash) = rest
        .split_at_checked(22)
        .filter(|(_, hash)| hash.len() == 31 && cost >= 4)
        .ok_or(UNKNOWN_FORM)?;
    let salt = GeneralPurpose::new(&base64::alphabet::BCRYPT, lenient)
        .decode(salt)
        .map_err(|_| UNKNOWN_FORM)?;
    Ok((
        vec![(Algorithm::Bcrypt { cost, hashes_first }, salt)],
        hash.into(),
    ))
}

fn argon2(variant: &str, version: &str, cost: &str) -> Result<Algorithm, Invalid> {
    let value = |list: &str, name| {
        number(
            list.split(',')
                .find_map(|pair| pair.strip_prefix(name))
                .unwrap_or_default(),
        )
    };
    let memory_kib = at_most(value(cost, "m=")?, MAX_ARGON2_KIB)?;
    let passes = value(cost, "t=")?;
    let lanes = at_most(value(cost, "p=")?, 64)?;
    at_most(u64::from(memory_kib) * u64::from(passes), MAX_ARGON2_WORK)?;
    argon2::Params::new(memory_kib, passes, lanes, None).map_err(|_| UNKNOWN_FORM)?;
    Ok(Algorithm::Argon2 {
        variant: variant.parse().map_err(|_| UNKNOWN_FORM)?,
        version: value(version, "v=")?.try_into().map_err(|_| UNKNOWN_FORM)?,
        memory_kib,
        passes,
        lanes,
    })
}

/// Base64 with or without padding.
fn decode(text: &str) -> Result<Vec<u8>, Invalid> {
    BASE64_STANDARD_NO_PAD
        .decode(text.trim_end_matches('='))
        .map_err(|_| UNKNOWN_FORM)
}

fn number(text: &str) -> Result<u32, Invalid> {
    text.parse().ok().filter(|&n| n > 0).ok_or(UNKNOWN_FORM)
}

fn at_most<N: PartialOrd>(cost: N, most: N) -> Result<N, Invalid> {
    if cost > most {
        Err(TOO_COSTLY)
    } else {
        Ok(cost)
    }
}
