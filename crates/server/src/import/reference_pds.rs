//! A reference PDS's data directory: `account.sqlite`, and a key file for each account under
//! `actors/`.

use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use pds_accounts::account::import::{
    BATCH, History, ImportedAccount, ImportedAppPassword, ImportedIdentity, ImportedInvite,
};
use pds_crypto::{SigningKey, sha256};
use pds_store::reference_pds::{AppPassword, Invite, Record, ReferencePds};
use pds_types::{Did, Timestamp};

use super::{Row, field};

pub struct ReferenceDirectory {
    actors: PathBuf,
    database: ReferencePds,
    last_invite: String,
}

impl ReferenceDirectory {
    pub fn open(directory: &Path) -> Result<Self> {
        let database = ReferencePds::open(&directory.join("account.sqlite"));
        let database = database.with_context(|| {
            format!(
                "could not read {} as a reference PDS's data directory",
                directory.display()
            )
        })?;
        Ok(Self {
            actors: directory.join("actors"),
            database,
            last_invite: String::new(),
        })
    }

    pub fn count(&mut self) -> Result<u64> {
        Ok(self.database.count()?.try_into()?)
    }

    pub fn next_invites(&mut self) -> Result<Option<Vec<ImportedInvite>>> {
        let page = self.database.invites(&self.last_invite, BATCH as i64)?;
        let Some((last, _)) = page.last() else {
            return Ok(None);
        };
        self.last_invite = last.code.clone();
        let convert = |(
            Invite {
                code,
                available,
                disabled,
                for_account,
                created_by,
                created_at,
            },
            used,
        )| {
            let created_at = created_at.parse().unwrap_or(Timestamp::from_millis(0));
            ImportedInvite {
                code,
                available,
                used,
                disabled: disabled == Some(true),
                for_account,
                created_by,
                created_at,
            }
        };
        Ok(Some(page.into_iter().map(convert).collect()))
    }

    pub fn rows(mut self) -> impl Iterator<Item = Result<Row>> {
        let mut page = Vec::new().into_iter();
        let mut last = String::new();
        std::iter::from_fn(move || {
            if page.len() == 0 {
                match self.database.records(&last, BATCH as i64) {
                    Ok(records) => page = records.into_iter(),
                    Err(error) => return Some(Err(error.into())),
                }
            }
            let record = page.next()?;
            last.clone_from(&record.actor.did);
            let label = format!(
                "{last} ({})",
                record.actor.handle.as_deref().unwrap_or("no handle")
            );
            Some(Ok(Row {
                label,
                record: self.convert(record),
            }))
        })
    }

    fn convert(
        &self,
        Record {
            actor,
            login,
            app_passwords,
            invited_with,
        }: Record,
    ) -> Result<ImportedAccount, String> {
        let login = login.ok_or("it has no email address or password on that server")?;
        let did: Did = field("did", &actor.did)?;
        let time = |name, text: Option<String>| text.map(|text| field(name, &text)).transpose();
        let app_password = |AppPassword {
                                name,
                                password_hash,
                                created_at,
                                privileged,
                                ..
                            }| {
            let hash = field("an app password's hash", &password_hash)?;
            Ok(ImportedAppPassword {
                name: name.replace('\0', ""),
                hash,
                privileged,
                created_at: field("createdAt", &created_at)?,
            })
        };
        let history = History {
            signing_key: self.signing_key(&did)?,
            did,
            handle: actor
                .handle
                .map(|handle| field("handle", &handle))
                .transpose()?,
            created_at: field("createdAt", &actor.created_at)?,
            email_confirmed_at: time("emailConfirmedAt", login.email_confirmed_at)?,
            deactivated_at: time("deactivatedAt", actor.deactivated_at)?,
            takedown_ref: actor.takedown_ref,
            invited_with,
            invites_disabled: login.invites_disabled,
            app_passwords: app_passwords
                .into_iter()
                .map(app_password)
                .collect::<Result<_, String>>()?,
        };
        Ok(ImportedAccount {
            email: field("email", &login.email)?,
            password_hash: field("its password hash", &login.password_hash)?,
            identity: ImportedIdentity::Existing(Box::new(history)),
        })
    }

    fn signing_key(&self, did: &Did) -> Result<SigningKey, String> {
        let path = self
            .actors
            .join(format!("{:02x}", sha256(did.as_str())[0]))
            .join(did.as_str())
            .join("key");
        let bytes = std::fs::read(&path)
            .map_err(|error| format!("could not read {}: {error}", path.display()))?;
        SigningKey::from_bytes(&bytes)
            .map_err(|_| format!("{} is not a secp256k1 key", path.display()))
    }
}
