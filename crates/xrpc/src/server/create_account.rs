use pds_accounts::Error;
use pds_accounts::account::sign_up::first_credential::FirstCredential;
use pds_accounts::account::sign_up::{IdentitySource, SignUpRequest};
use pds_middleware::PublicWithBearer;
use serde::de::IgnoredAny;

use super::defs::{SessionView, unless_blank};
use crate::prelude::*;

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Body {
    handle: String,
    email: Email,
    password: Password,
    invite_code: Option<SecretString>,
    verification_code: Option<SecretString>,
    did: Option<Did>,
    recovery_key: Option<String>,
    plc_op: Option<IgnoredAny>,
}

/// With `did`, the bearer must be a service token that the DID signed for this method.
pub async fn handle(
    accounts: &Accounts,
    PublicWithBearer(requester, bearer): PublicWithBearer,
    Input(body): Input<Body>,
) -> ApiResult {
    let Body {
        handle,
        email,
        password,
        invite_code,
        verification_code,
        did,
        recovery_key,
        plc_op: None,
    } = body
    else {
        return Err(ApiError::invalid_request(
            "plcOp is not supported: this server signs its own operations",
        ));
    };
    let bad_key = |problem| ApiError::invalid_request(format!("recoveryKey {problem}"));
    let identity = match did {
        Some(did) => IdentitySource::Existing {
            did,
            service_token: bearer.ok_or(Error::AuthMissing)?,
        },
        None => IdentitySource::New {
            recovery_key: recovery_key
                .map(|key| key.parse())
                .transpose()
                .map_err(bad_key)?,
        },
    };
    let application = SignUpRequest {
        handle,
        email,
        credential: FirstCredential::Password(password),
        invite_code: unless_blank(invite_code),
        captcha_ticket: unless_blank(verification_code),
        identity,
    };
    reply(SessionView::with_tokens(
        accounts,
        &accounts
            .sign_up()
            .with_bearer_session(&requester, application)
            .await?,
    ))
}
