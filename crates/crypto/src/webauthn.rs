//! WebAuthn's two ceremonies, for discoverable credentials with user verification. Options and
//! answers are in the standard's JSON forms.

use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use serde::{Deserialize, Serialize};
use serde_json::Value;
use webauthn_rs::prelude::{
    self as library, AuthenticationResult, DiscoverableAuthentication, PasskeyRegistration,
    PublicKeyCredential, RegisterPublicKeyCredential, Url, Uuid, Webauthn, WebauthnBuilder,
};

use crate::{CryptoError, random};

/// The standard's limit.
const LONGEST_ID: usize = 1023;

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
    pub fn parse(answer: &Value) -> Option<Self> {
        PublicKeyCredential::deserialize(answer).ok().map(Self)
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
    ) -> Option<Passkey> {
        let answer = RegisterPublicKeyCredential::deserialize(answer).ok()?;
        let key = self
            .0
            .finish_passkey_registration(&answer, &begun.state)
            .ok()?;
        let user = begun.user;
        (key.cred_id().len() <= LONGEST_ID).then_some(Passkey { user, key })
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
        Assertion(answer): &Assertion,
        passkey: &Passkey,
    ) -> Option<Usage> {
        let (user, _) = self.0.identify_discoverable_authentication(answer).ok()?;
        if UserHandle(user) != passkey.user {
            return None;
        }
        let result = self
            .0
            .finish_discoverable_authentication_v2(answer, state, &passkey.key);
        result.ok().map(Usage)
    }
}

fn to_json(options: impl Serialize) -> Result<Value, CryptoError> {
    serde_json::to_value(options).map_err(|_| CryptoError::Failed("write WebAuthn options"))
}
