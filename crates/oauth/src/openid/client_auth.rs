//! `client_secret_basic`, `client_secret_post` and `none`. A client may use either of the first two.

use base64::prelude::{BASE64_STANDARD, Engine};
use pds_accounts::apps::openid::clients::OpenIdClient;
use pds_middleware::credential;
use percent_encoding::percent_decode_str;
use secrecy::SecretString;
use serde::Deserialize;

use super::endpoint::OpenIdCall;
use crate::error::{OAuthError, OAuthResult};

#[derive(Deserialize)]
struct Credentials {
    client_id: Option<String>,
    client_secret: Option<SecretString>,
}

pub async fn authenticate(call: &OpenIdCall) -> OAuthResult<OpenIdClient> {
    let in_form: Credentials = call.input()?;
    let named_in_form = in_form.client_id.clone();
    let given = match credential(&call.request, "Basic") {
        Ok(encoded) => {
            decode_basic(encoded).ok_or_else(|| refusal("The Basic credentials are malformed"))?
        }
        Err(_) => in_form,
    };
    if named_in_form.is_some() && named_in_form != given.client_id {
        return Err(refusal("The header and the form name different clients"));
    }
    let id = given
        .client_id
        .ok_or_else(|| refusal("client_id is missing"))?;
    let clients = call.accounts.openid_clients();
    let client = clients
        .authenticate(&id, given.client_secret.as_ref())
        .await?;
    client.ok_or_else(|| refusal("The client is unknown, or its secret is wrong"))
}

pub fn refusal(description: &str) -> OAuthError {
    OAuthError::unauthorized("invalid_client", description, r#"Basic realm="oidc""#)
}

/// Both halves are percent-encoded first (RFC 6749, 2.3.1).
fn decode_basic(encoded: &str) -> Option<Credentials> {
    let pair = String::from_utf8(BASE64_STANDARD.decode(encoded).ok()?).ok()?;
    let (id, secret) = pair.split_once(':')?;
    let decode = |half| {
        let text = percent_decode_str(half).decode_utf8().ok()?;
        // PostgreSQL cannot compare a NUL.
        (!text.contains('\0')).then(|| text.into_owned())
    };
    Some(Credentials {
        client_id: Some(decode(id)?),
        client_secret: (!secret.is_empty()).then_some(decode(secret)?.into()),
    })
}
