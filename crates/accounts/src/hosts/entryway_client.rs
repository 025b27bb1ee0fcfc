//! The calls that a PDS opens to its entryway.
//!
//! An older PDS takes the admin password, or no credential at all. A newer one takes a service token,
//! and may take nothing else. It can change overnight, so a call that is refused under one is made
//! again under the other.

use pds_crypto::PublicKey;
use pds_crypto::jwt::Signer;
use pds_crypto::random;
use pds_identity::plc::Operation;
use pds_identity::{CallInput, HostClient, HostCredential, UpstreamError};
use pds_store::hosts::Host;
use pds_types::{Did, Handle, MINUTE};
use serde_json::{Value, json};

use super::payer::Payer;
use super::secrets;
use crate::foundation::context::Context;

const GET_SUBJECT_STATUS: &str = "com.atproto.admin.getSubjectStatus";

type Answer<T = Value> = Result<T, UpstreamError>;

pub(crate) struct EntrywayClient<'a> {
    context: &'a Context,
    host: &'a Host,
    client: HostClient<'a>,
}

impl<'a> EntrywayClient<'a> {
    pub fn new(context: &'a Context, host: &'a Host, payer: Payer) -> Self {
        Self {
            context,
            host,
            client: payer.client(host),
        }
    }

    pub async fn procedure(&self, method: &str, input: Value) -> Answer {
        self.call(method, &CallInput::Procedure(input)).await
    }

    /// What the PDS says of an account, a record or a blob. `None` if it has no such thing.
    pub async fn subject_status(&self, subject: &[(&str, &str)]) -> Answer<Option<Value>> {
        match self
            .call(GET_SUBJECT_STATUS, &CallInput::Query(subject))
            .await
        {
            Err(UpstreamError::Refused { name, .. }) if name == "NotFound" => Ok(None),
            answer => answer.map(Some),
        }
    }

    /// Has the PDS make a signing key, and returns its public half.
    pub async fn reserve_signing_key(&self) -> Answer<String> {
        let method = "com.atproto.server.reserveSigningKey";
        key_in(&self.procedure(method, json!({})).await?, "signingKey")
    }

    /// The same for a KEM key.
    pub async fn reserve_kem_key(&self) -> Answer<String> {
        let method = "com.atproto.server.reserveKemKey";
        key_in(&self.procedure(method, json!({})).await?, "kemKey")
    }

    /// That of an account which the PDS has. It makes one the first time.
    pub async fn kem_key_of(&self, did: &Did) -> Answer<String> {
        let method = "internal.pds.prepareSpacesMigration";
        key_in(
            &self.procedure(method, json!({ "did": did })).await?,
            "kemKey",
        )
    }

    /// The PDS looks the key up in the DID document, and tells the network of it.
    pub async fn announce_kem_key(&self, did: &Did) -> Answer<()> {
        let method = "internal.pds.completeSpacesMigration";
        self.procedure(method, json!({ "did": did }))
            .await
            .map(drop)
    }

    /// Makes the repository. The PDS publishes the operation. This must not be repeated.
    pub async fn create_account(
        &self,
        did: &Did,
        handle: &Handle,
        first: &Operation,
    ) -> Answer<()> {
        let input = json!({ "did": did, "handle": handle, "plcOp": first });
        let method = "com.atproto.server.createAccount";
        self.procedure(method, input).await.map(drop)
    }

    /// Asks about an account that there cannot be.
    pub async fn takes_service_tokens(&self) -> Answer<bool> {
        let nobody = CallInput::Query(&[("did", "did:web:nobody.invalid")]);
        let token = self.service_token(GET_SUBJECT_STATUS)?;
        match self.client.call(GET_SUBJECT_STATUS, &nobody, &token).await {
            Err(UpstreamError::Refused { name, .. }) => Ok(name == "NotFound"),
            answer => answer.map(|_| false),
        }
    }

    async fn call(&self, method: &str, input: &CallInput<'_>) -> Answer {
        let attempt = async |with_token| {
            let credential = match with_token {
                true => self.service_token(method)?,
                false => self.older_credential(method)?,
            };
            self.client.call(method, input, &credential).await
        };
        let is_unauthorized =
            |answer: &Answer| matches!(answer, Err(UpstreamError::Refused { status: 401, .. }));
        let prefers_token = self.host.abilities.takes_service_tokens;
        let first = attempt(prefers_token).await;
        if !is_unauthorized(&first) {
            return first;
        }
        let second = attempt(!prefers_token).await;
        if is_unauthorized(&second) {
            first
        } else {
            second
        }
    }

    fn older_credential(&self, method: &str) -> Answer<HostCredential> {
        if method.starts_with("com.atproto.server.") {
            return Ok(HostCredential::None);
        }
        let password = secrets::admin_password(&self.context.keys, self.host);
        Ok(HostCredential::AdminPassword(password.map_err(failed)?))
    }

    /// It skips the PDS's rate limits, so no call that we only pass on may get one.
    fn service_token(&self, method: &str) -> Answer<HostCredential> {
        let now = self.context.now();
        let claims = json!({
            "iss": self.context.config.service_did,
            "aud": self.host.did,
            "lxm": method,
            "iat": now.seconds(),
            "exp": (now + MINUTE).seconds(),
            "jti": random::id(),
        });
        let token = self.context.keys.entryway.sign_jwt("JWT", &claims);
        Ok(HostCredential::Bearer(token.map_err(failed)?))
    }
}

/// As a `did:key`.
fn key_in(answer: &Value, field: &str) -> Answer<String> {
    let key = answer[field]
        .as_str()
        .and_then(|key| key.parse::<PublicKey>().ok());
    key.map(|key| key.to_string())
        .ok_or_else(|| failed(format!("it sent no {field}")))
}

fn failed(cause: impl ToString) -> UpstreamError {
    UpstreamError::Failed(cause.to_string())
}
