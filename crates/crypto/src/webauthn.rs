//! WebAuthn's two ceremonies, for discoverable credentials with user verification. Options and
//! answers are in the standard's JSON forms.

use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use serde_json::Value;
use webauthn_rs::prelude::{
    self as library, AuthenticationResult, Credential, DiscoverableAuthentication,
    PasskeyRegistration, PublicKeyCredential, RegisterPublicKeyCredential, Url, Uuid, Webauthn,
    WebauthnBuilder, WebauthnError,
};

use crate::{CryptoError, random};

/// The standard's limit.
const LONGEST_ID: usize = 1023;

/// In authenticator data, the flags follow the hash of the relying party's id.
const FLAGS_AT: usize = 32;
const BACKUP_ELIGIBLE: u8 = 0x08;

/// Why an authenticator's answer was refused, for the log. It repeats nothing of the answer.
#[derive(Debug, thiserror::Error)]
pub enum Refusal {
    #[error("the answer is not in WebAuthn's JSON form")]
    Malformed,
    #[error("its id is too long")]
    LongId,
    #[error("it was made for another user")]
    OtherUser,
    #[error("its signature counter has gone back, as that of a clone would")]
    Counter,
    #[error("it comes from another origin; see PDS_PUBLIC_URL and PDS_PASSKEY_APP_ORIGINS")]
    Origin,
    #[error("it says that it is backed up, and that it cannot be")]
    BackupFlags,
    #[error(transparent)]
    Other(WebauthnError),
}

impl From<WebauthnError> for Refusal {
    fn from(error: WebauthnError) -> Self {
        match error {
            WebauthnError::CredentialPossibleCompromise => Self::Counter,
            WebauthnError::InvalidRPOrigin => Self::Origin,
            WebauthnError::CredentialMayNotBeHardwareBound => Self::BackupFlags,
            other => Self::Other(other),
        }
    }
}

/// What an authenticator knows an account by. It keeps one passkey for each.
#[derive(Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub struct UserHandle(Uuid);

impl UserHandle {
    pub fn generate() -> Self {
        Self(Uuid::from_bytes(random::bytes()))
    }
}

/// The public half. It is stored as JSON, so new fields need defaults.
#[derive(Serialize, Deserialize)]
pub struct Passkey {
    pub user: UserHandle,
    key: library::Passkey,
}

impl Passkey {
    pub fn id(&self) -> String {
        URL_SAFE_NO_PAD.encode(self.key.cred_id())
    }

    /// Takes over the signature counter, by which a cloned authenticator is noticed.
    pub fn note(&mut self, usage: &Usage) {
        self.key.update_credential(&usage.0);
    }

    /// The library refuses a change of the backup flag, which password managers do make. And the
    /// copies of a passkey that was ever synced each count by themselves.
    fn to_check(&self, Assertion(answer): &Assertion) -> library::Passkey {
        let flags = answer.response.authenticator_data.get(FLAGS_AT);
        let may_sync = flags.is_some_and(|flags| flags & BACKUP_ELIGIBLE != 0);
        let mut credential = Credential::from(self.key.clone());
        if may_sync || credential.backup_eligible {
            credential.counter = 0;
        }
        credential.backup_eligible = may_sync;
        credential.into()
    }
}

#[derive(Serialize, Deserialize)]
pub struct RegistrationState {
    pub user: UserHandle,
    state: PasskeyRegistration,
}

#[derive(Clone, Serialize, Deserialize)]
pub struct LoginState(DiscoverableAuthentication);

/// An authenticator's answer to a login, not yet verified.
pub struct Assertion(PublicKeyCredential);

impl Assertion {
    pub fn parse(answer: &Value) -> Result<Self, Refusal> {
        read(answer).map(Self)
    }

    pub fn passkey_id(&self) -> String {
        URL_SAFE_NO_PAD.encode(self.0.get_credential_id())
    }
}

/// What a verified assertion says of its authenticator.
pub struct Usage(AuthenticationResult);

#[derive(Debug, Clone)]
pub struct RelyingParty(Webauthn);

impl RelyingParty {
    /// `None` if the URL has an IP address, to which no passkey can be tied. Subdomains, which
    /// users' handles are, do not count as its origin.
    pub fn new(public_url: &str, name: &str, app_origins: &[Url]) -> Option<Self> {
        let origin = Url::parse(public_url).ok()?;
        let builder = WebauthnBuilder::new(origin.domain()?, &origin).ok()?;
        let builder = app_origins
            .iter()
            .fold(builder, WebauthnBuilder::append_allowed_origin);
        builder.rp_name(name).build().ok().map(Self)
    }

    /// An authenticator that holds one of `existing` will refuse to make another.
    pub fn begin_registration(
        &self,
        user: UserHandle,
        name: &str,
        existing: &[Passkey],
    ) -> Result<(Value, RegistrationState), CryptoError> {
        let existing = existing.iter().map(|held| held.key.cred_id().clone());
        let (challenge, state) = self
            .0
            .start_passkey_registration(user.0, name, name, Some(existing.collect()))
            .map_err(|_| CryptoError::Failed("begin a passkey's registration"))?;
        let mut options = to_json(challenge.public_key)?;
        // The library leaves this open, but no one types a name to sign in.
        options["authenticatorSelection"]["residentKey"] = "required".into();
        options["authenticatorSelection"]["requireResidentKey"] = true.into();
        Ok((options, RegistrationState { user, state }))
    }

    pub fn finish_registration(
        &self,
        begun: &RegistrationState,
        answer: &Value,
    ) -> Result<Passkey, Refusal> {
        let answer: RegisterPublicKeyCredential = read(answer)?;
        let key = self.0.finish_passkey_registration(&answer, &begun.state)?;
        if key.cred_id().len() > LONGEST_ID {
            return Err(Refusal::LongId);
        }
        let user = begun.user;
        Ok(Passkey { user, key })
    }

    pub fn begin_login(&self) -> Result<(Value, LoginState), CryptoError> {
        let (challenge, state) = self
            .0
            .start_discoverable_authentication()
            .map_err(|_| CryptoError::Failed("begin a passkey login"))?;
        Ok((to_json(challenge.public_key)?, LoginState(state)))
    }

    pub fn finish_login(
        &self,
        LoginState(state): LoginState,
        assertion: &Assertion,
        passkey: &Passkey,
    ) -> Result<Usage, Refusal> {
        let Assertion(answer) = assertion;
        let (user, _) = self.0.identify_discoverable_authentication(answer)?;
        if UserHandle(user) != passkey.user {
            return Err(Refusal::OtherUser);
        }
        let key = passkey.to_check(assertion);
        Ok(Usage(self.0.finish_discoverable_authentication_v2(
            answer, state, &key,
        )?))
    }
}

/// The standard asks for base64url, and some apps and password managers send plain base64.
fn read<T: DeserializeOwned>(answer: &Value) -> Result<T, Refusal> {
    const BINARY: [&str; 7] = [
        "/id",
        "/rawId",
        "/response/attestationObject",
        "/response/authenticatorData",
        "/response/clientDataJSON",
        "/response/signature",
        "/response/userHandle",
    ];
    let mut answer = answer.clone();
    for field in BINARY {
        if let Some(Value::String(text)) = answer.pointer_mut(field) {
            *text = text
                .replace('+', "-")
                .replace('/', "_")
                .replace(['=', '\r', '\n'], "");
        }
    }
    serde_json::from_value(answer).map_err(|_| Refusal::Malformed)
}

fn to_json(options: impl Serialize) -> Result<Value, CryptoError> {
    serde_json::to_value(options).map_err(|_| CryptoError::Failed("write WebAuthn options"))
}
