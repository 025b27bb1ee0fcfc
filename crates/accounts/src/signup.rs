//! Creating an account.

use pds_crypto::{SigningKey, Vault};
use pds_identity::plc::{Credentials, Operation};
use pds_store::accounts::{self, NewAccount};
use pds_store::events::EventKind;
use pds_store::{Db, invite_codes, plc_operations};
use pds_types::{AccountStatus, Did, Email, Handle, Password, Scope, text};
use secrecy::{ExposeSecret, SecretString};

use crate::audit::Action;
use crate::limits::SIGNUPS;
use crate::sessions::{Grant, SessionTokens};
use crate::{Error, Origin, Result, handles, passwords};

pub struct Application {
    /// As typed.
    pub handle: String,
    pub email: Email,
    pub password: Password,
    pub invite_code: Option<SecretString>,
}

use_cases!(Signup, signup);

impl Signup<'_> {
    pub async fn create(self, origin: &Origin, application: Application) -> Result<SessionTokens> {
        self.charge(origin, [SIGNUPS.per(origin.network())]).await?;
        let Application { handle, email, password, invite_code } = application;
        let handle = handles::parse(&handle)?;
        self.handles().check_new(&handle)?;
        let password = passwords::validate(password)?;
        let invite = match invite_code {
            _ if !self.config.invite_required => None,
            Some(code) => Some(self.keys.vault.digest("invite", &text::normalize(code.expose_secret()))),
            None => return Err(Error::InvalidInviteCode),
        };
        let wanted = (invite.clone(), handle.clone(), email.clone());
        self.store.read(move |db| obstacle(db, wanted)).await?.map_or(Ok(()), Err)?;

        let password_hash = self.hasher.hash(password.into()).await?;
        let key = SigningKey::generate();
        let signing_key = key.public_key().to_string();
        let rotation_keys = self.config.recovery_key.into_iter().chain([self.keys.rotation.public_key()]);
        let rotation_keys = rotation_keys.map(|key| key.to_string()).collect();
        let credentials = Credentials::new(rotation_keys, &signing_key, &handle, &self.config.public_url);
        let genesis = Operation::sign(credentials, None, &self.keys.rotation)?;
        let did = genesis.did()?;
        let sealed_signing_key = Some(seal_signing_key(&self.keys.vault, &did, &key)?);

        self.transact(origin, move |work| {
            let claim =
                |digest: String| invite_codes::claim(work.tx, &digest)?.ok_or(Error::InvalidInviteCode);
            let new = NewAccount {
                invite_id: invite.map(claim).transpose()?,
                did,
                handle: Some(handle),
                email,
                email_confirmed_at: None,
                password_hash: password_hash.as_stored().to_owned(),
                status: AccountStatus::Active,
                deactivated_at: None,
                delete_after: None,
                takedown_ref: None,
                signing_key,
                sealed_signing_key,
                invites_disabled: false,
                pending_until: None,
                created_at: work.now,
            };
            let account = accounts::insert(work.tx, &new)?;
            plc_operations::append(work.tx, account.id, &genesis.to_json()?, work.now)?;
            work.audit(account.id, Action::AccountCreated, "")?;
            work.announce(EventKind::Identity, &account)?;
            work.announce(EventKind::Account, &account)?;
            work.open_bearer_session(account, Grant::of(Scope::Access))
        })
        .await
    }
}

/// Spares a hash when the transaction would refuse. The invite comes first, so that the uninvited learn nothing.
fn obstacle(
    db: &mut Db,
    (invite, handle, email): (Option<String>, Handle, Email),
) -> pds_store::Result<Option<Error>> {
    Ok(if invite.map(|digest| invite_codes::is_usable(db, &digest)).transpose()? == Some(false) {
        Some(Error::InvalidInviteCode)
    } else if accounts::holder(db, &handle.into())?.is_some() {
        Some(Error::HandleNotAvailable)
    } else {
        accounts::holder(db, &email.into())?.map(|_| Error::EmailNotAvailable)
    })
}

fn seal_signing_key(vault: &Vault, did: &Did, key: &SigningKey) -> Result<String> {
    Ok(vault.seal(&format!("signing key of {did}"), key.to_bytes().expose_secret())?)
}
