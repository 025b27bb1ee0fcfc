//! The service's secrets: given as variables, or made at first start and kept in the data
//! directory.

use std::fs::{DirBuilder, File};
use std::io::Write;
use std::os::unix::fs::DirBuilderExt;
use std::path::Path;

use anyhow::{Context, Result, anyhow, ensure};
use pds_accounts::Keys;
use pds_crypto::jwt::SharedKey;
use pds_crypto::{SigningKey, Vault, random};
use secrecy::ExposeSecret;

use super::{Vars, env_file};

pub const FILE_NAME: &str = "secrets.env";

pub const JWT_SECRET: &str = "PDS_JWT_SECRET";
const ENCRYPTION_KEY: &str = "PDS_ENCRYPTION_KEY";
pub const ROTATION_KEY: &str = "PDS_PLC_ROTATION_KEY_K256_PRIVATE_KEY_HEX";
pub const ADMIN_PASSWORD: &str = "PDS_ADMIN_PASSWORD";

/// Derived from the encryption key if it is not set.
const ENTRYWAY_KEY: &str = "PDS_JWT_SIGNING_KEY_K256_PRIVATE_KEY_HEX";

/// Each is made as 64 random hex digits.
pub const NAMES: [&str; 5] = [
    JWT_SECRET,
    ENCRYPTION_KEY,
    ROTATION_KEY,
    ADMIN_PASSWORD,
    ENTRYWAY_KEY,
];

/// A new value for either would lock the service out of what it has stored or published.
pub const IRREPLACEABLE: [&str; 2] = [ENCRYPTION_KEY, ROTATION_KEY];

pub const WRONG_ROTATION_KEY: &str = "PDS_PLC_ROTATION_KEY_K256_PRIVATE_KEY_HEX is not the rotation key that the \
    identities here were made with, so they cannot be changed; restore the original";

/// Fills in the secrets that `vars` lacks from the directory's file, adding to that file any that
/// it lacks too.
pub fn provide(directory: &Path, database: &Path, vars: &mut Vars) -> Result<()> {
    let unusable = || format!("could not use PDS_DATA_DIRECTORY ({})", directory.display());
    DirBuilder::new()
        .recursive(true)
        .mode(0o700)
        .create(directory)
        .with_context(unusable)?;
    // Two processes that start together must end up with the same secrets.
    let lock = File::open(directory).with_context(unusable)?;
    lock.lock().with_context(unusable)?;

    recall(directory, vars)?;
    let missing = NAMES.into_iter().filter(|name| vars.secret(name).is_none());
    let fresh: Vec<_> = missing.map(|name| (name, random::hex_secret())).collect();
    if fresh.is_empty() {
        return Ok(());
    }
    let path = directory.join(FILE_NAME);
    let lost = fresh
        .iter()
        .map(|&(name, _)| name)
        .find(|name| IRREPLACEABLE.contains(name));
    ensure!(
        lost.is_none() || !database.exists(),
        "{} is not set, but a database exists; set it, or restore {}",
        lost.unwrap_or_default(),
        path.display()
    );
    let heading =
        "# Made by pds-auth. Keep a copy apart from your backups, which are useless without it.";
    let contents = if path.exists() {
        std::fs::read(&path)?
    } else {
        heading.into()
    };
    // Created with mode 600, and renamed only when whole.
    let mut file = tempfile::NamedTempFile::new_in(directory).with_context(unusable)?;
    file.write_all(contents.trim_ascii_end())?;
    writeln!(file)?;
    fresh
        .iter()
        .try_for_each(|(name, value)| writeln!(file, "{name}={value}"))?;
    file.as_file().sync_all()?;
    file.persist(&path)?;
    lock.sync_all()?;
    vars.fill_from(fresh.into_iter().collect());
    Ok(())
}

/// Fills in the secrets that are on file, and makes none.
pub fn recall(directory: &Path, vars: &mut Vars) -> Result<()> {
    let path = directory.join(FILE_NAME);
    if path.exists() {
        vars.fill_from(env_file::read(&path)?);
    }
    Ok(())
}

pub fn read(vars: &Vars) -> Result<Keys> {
    let missing: Vec<_> = NAMES
        .into_iter()
        .filter(|&name| name != ENTRYWAY_KEY && vars.secret(name).is_none())
        .collect();
    let unset = || {
        let advice = "a new database takes any value from `openssl rand -hex 32`; an existing one, or \
             a backup, needs those that it had, which on SQLite are in secrets.env in the data directory";
        format!(
            "{} must be set, alike on every node: {advice}",
            missing.join(", ")
        )
    };
    let shared_key = |name: &str| {
        let key = vars
            .secret(name)
            .map(|secret| SharedKey::new(secret.expose_secret().as_bytes()));
        key.transpose()
            .map_err(|problem| anyhow!("{name} {problem}"))
    };
    let vault = vars
        .with(ENCRYPTION_KEY, Vault::from_hex)?
        .with_context(unset)?;
    let vault = vault.with_previous(vars.with("PDS_ENCRYPTION_KEY_PREVIOUS", Vault::from_hex)?);
    let entryway = vars.with(ENTRYWAY_KEY, SigningKey::from_hex)?;
    Ok(Keys {
        jwt: shared_key(JWT_SECRET)?.with_context(unset)?,
        previous_jwt: shared_key("PDS_JWT_SECRET_PREVIOUS")?,
        rotation: vars
            .with(ROTATION_KEY, SigningKey::from_hex)?
            .with_context(unset)?,
        is_entryway_derived: entryway.is_none(),
        entryway: entryway.map_or_else(|| Keys::derive_entryway(&vault), Ok)?,
        vault,
        admin_password: vars.secret(ADMIN_PASSWORD).with_context(unset)?,
    })
}
