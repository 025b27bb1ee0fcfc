//! A reference PDS's data directory: `account.sqlite`, and a key file for each account under
//! `actors/`.

use std::fs::File;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use pds_accounts::account::import::{
    BATCH, History, ImportedAccount, ImportedAppPassword, ImportedIdentity, ImportedInvite,
};
use pds_accounts::adoption::{HostStatus, PdsAccount, PdsLogin, Stray};
use pds_crypto::{SigningKey, sha256};
use pds_store::reference_pds::{
    AccountRow, Actor, AppPassword, Invite, OAuthToken, Record, ReferencePds, RefreshToken,
};
use pds_types::{Did, Timestamp, text};
use rustix::process::{FlockType, fcntl_getlk};

use super::{Row, field, optional_field, reference_sessions};

/// Where a PDS keeps all but its blobs.
#[derive(Clone)]
pub struct PdsFiles {
    pub database: PathBuf,
    pub sequencer: PathBuf,
    pub actors: PathBuf,
}

impl PdsFiles {
    pub fn in_directory(directory: &Path) -> Self {
        Self {
            database: directory.join("account.sqlite"),
            sequencer: directory.join("sequencer.sqlite"),
            actors: directory.join("actors"),
        }
    }

    /// A running PDS holds a lock on its database, which shows from outside its container too.
    pub fn check_pds_is_stopped(&self) -> Result<()> {
        let file = File::open(&self.database).with_context(|| self.unreadable())?;
        let holder = fcntl_getlk(&file, &FlockType::WriteLock.into())?;
        ensure!(
            holder.is_none(),
            "{} is in use; stop the PDS first, or what it does from now on is lost",
            self.database.display()
        );
        Ok(())
    }

    fn unreadable(&self) -> String {
        format!(
            "could not read {} as a reference PDS's database",
            self.database.display()
        )
    }
}

pub struct ReferenceDirectory {
    actors: PathBuf,
    database: ReferencePds,
    last_invite: String,
    last_did: String,
    page: std::vec::IntoIter<Record>,
}

impl ReferenceDirectory {
    pub fn open(files: &PdsFiles) -> Result<Self> {
        Ok(Self {
            actors: files.actors.clone(),
            database: ReferencePds::open(&files.database).with_context(|| files.unreadable())?,
            last_invite: String::new(),
            last_did: String::new(),
            page: Default::default(),
        })
    }

    pub fn count(&mut self) -> Result<u64> {
        Ok(self.database.count()?.try_into()?)
    }

    pub fn unknown_migrations(&mut self) -> Result<Vec<String>> {
        let names = self.database.unknown_migrations()?;
        Ok(names
            .iter()
            .map(|name| text::printable(name, 100))
            .collect())
    }

    pub fn receipt(&mut self) -> Result<i32> {
        Ok(self.database.receipt()?)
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

    /// The accounts that are `wanted`, as new ones to import.
    pub fn rows(mut self, wanted: impl Fn(&Record) -> bool) -> impl Iterator<Item = Result<Row>> {
        std::iter::from_fn(move || {
            let record = self.next_record(&wanted).transpose()?;
            Some(record.map(|record| Row {
                label: label(&record),
                record: self.convert(record),
            }))
        })
    }

    /// The same for those whose login was kept by an entryway.
    pub fn strays(
        mut self,
        wanted: impl Fn(&Record) -> bool,
    ) -> impl Iterator<Item = Result<Row<Stray>>> {
        std::iter::from_fn(move || {
            let record = self.next_record(&wanted).transpose()?;
            Some(record.map(|record| Row {
                label: label(&record),
                record: self.stray(record),
            }))
        })
    }

    /// The same with their sessions, for accounts that are here already.
    pub fn rows_with_sessions(
        mut self,
        wanted: impl Fn(&Record) -> bool,
    ) -> impl Iterator<Item = Result<Row<PdsAccount>>> {
        std::iter::from_fn(move || {
            let record = self.next_record(&wanted).transpose()?;
            Some(record.and_then(|record| {
                let too_old = "could not read the PDS's sessions; update it, and start it once";
                let did = &record.actor.did;
                let sessions = self.database.refresh_tokens(did).context(too_old)?;
                let grants = self.database.oauth_tokens(did).context(too_old)?;
                Ok(Row {
                    label: label(&record),
                    record: with_sessions(record, sessions, grants),
                })
            }))
        })
    }

    fn next_record(&mut self, wanted: impl Fn(&Record) -> bool) -> Result<Option<Record>> {
        loop {
            if let Some(record) = self.page.find(&wanted) {
                return Ok(Some(record));
            }
            let page = self.database.records(&self.last_did, BATCH as i64)?;
            let Some(last) = page.last() else {
                return Ok(None);
            };
            self.last_did.clone_from(&last.actor.did);
            self.page = page.into_iter();
        }
    }

    fn convert(&self, record: Record) -> Result<ImportedAccount, String> {
        let Record { actor, login, .. } = &record;
        let login = login
            .as_ref()
            .ok_or("it has no email address or password on that server")?;
        let did: Did = field("did", &actor.did)?;
        let history = History {
            signing_key: self.signing_key(&did)?,
            did,
            handle: optional_field("handle", &actor.handle)?,
            created_at: field("createdAt", &actor.created_at)?,
            email_confirmed_at: optional_field("emailConfirmedAt", &login.email_confirmed_at)?,
            email_factor: email_factor(&record)? == Some(true),
            deactivated_at: optional_field("deactivatedAt", &actor.deactivated_at)?,
            takedown_ref: actor.takedown_ref.clone(),
            invited_with: record.invited_with.clone(),
            invites_disabled: login.invites_disabled,
            app_passwords: app_passwords(&record)?,
        };
        Ok(ImportedAccount {
            email: field("email", &login.email)?,
            password_hash: field("its password hash", &login.password_hash)?,
            identity: ImportedIdentity::Existing(Box::new(history)),
        })
    }

    fn stray(&self, Record { actor, .. }: Record) -> Result<Stray, String> {
        let did = field("did", &actor.did)?;
        Ok(Stray {
            signing_key: self.signing_key(&did)?.public_key().to_string(),
            did,
            handle: optional_field("handle", &actor.handle)?,
            status: status(actor),
        })
    }

    fn signing_key(&self, did: &Did) -> Result<SigningKey, String> {
        let path = folder_of_actor(&self.actors, did.as_str()).join("key");
        let bytes = std::fs::read(&path)
            .map_err(|error| format!("could not read {}: {error}", path.display()))?;
        SigningKey::from_bytes(&bytes)
            .map_err(|_| format!("{} is not a secp256k1 key", path.display()))
    }
}

pub fn folder_of_actor(actors: &Path, did: &str) -> PathBuf {
    actors.join(format!("{:02x}", sha256(did)[0])).join(did)
}

fn label(Record { actor, .. }: &Record) -> String {
    format!(
        "{} ({})",
        actor.did,
        actor.handle.as_deref().unwrap_or("no handle")
    )
}

fn status(actor: Actor) -> HostStatus {
    HostStatus {
        takedown_ref: actor.takedown_ref,
        is_deactivated: actor.deactivated_at.is_some(),
    }
}

/// We send sign-in codes only to a confirmed address, and must not drop the factor unasked.
fn email_factor(record: &Record) -> Result<Option<bool>, String> {
    let is_unconfirmed = |login: &AccountRow| login.email_confirmed_at.is_none();
    if record.email_factor == Some(true) && record.login.iter().any(is_unconfirmed) {
        return Err("it has a second factor by email, but its address is not confirmed".to_owned());
    }
    Ok(record.email_factor)
}

fn app_passwords(record: &Record) -> Result<Vec<ImportedAppPassword>, String> {
    let convert = |password: &AppPassword| {
        Ok(ImportedAppPassword {
            name: password.name.replace('\0', ""),
            hash: field("an app password's hash", &password.password_hash)?,
            privileged: password.privileged,
            created_at: field("createdAt", &password.created_at)?,
        })
    };
    record.app_passwords.iter().map(convert).collect()
}

fn with_sessions(
    record: Record,
    sessions: Vec<RefreshToken>,
    grants: Vec<OAuthToken>,
) -> Result<PdsAccount, String> {
    let convert_login = |login: &AccountRow| {
        Ok::<_, String>(PdsLogin {
            email: field("email", &login.email)?,
            email_confirmed_at: optional_field("emailConfirmedAt", &login.email_confirmed_at)?,
            password_hash: login.password_hash.parse().ok(),
        })
    };
    Ok(PdsAccount {
        did: field("did", &record.actor.did)?,
        handle: optional_field("handle", &record.actor.handle)?,
        login: record.login.as_ref().map(convert_login).transpose()?,
        email_factor: email_factor(&record)?,
        app_passwords: app_passwords(&record)?,
        status: status(record.actor),
        sessions: reference_sessions::password_sessions(&sessions),
        grants: grants
            .into_iter()
            .filter_map(reference_sessions::grant)
            .collect(),
    })
}
