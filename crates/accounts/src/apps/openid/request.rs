//! What an OpenID client has asked for. The browser carries it, sealed, while the user signs in, so
//! a stranger's request stores nothing.

use pds_types::{Did, Timestamp};
use serde::{Deserialize, Serialize};

use super::clients::OpenIdClient;
use super::scope::OpenIdScope;
use crate::sessions::oauth_requests::ResponseMode;

#[derive(Clone, Serialize, Deserialize)]
pub struct OpenIdRequest {
    pub client_id: String,
    pub redirect_uri: String,
    pub response_mode: ResponseMode,
    /// May be empty.
    pub state: String,
    pub scope: OpenIdScope,
    pub nonce: Option<String>,
    pub code_challenge: Option<String>,
    pub prompts: Vec<String>,
    /// The user must have signed in since then, by `prompt` or `max_age`.
    pub fresh_since: Option<Timestamp>,
    /// Only a suggestion.
    pub login_hint: Option<String>,
    /// From `id_token_hint`. No other account will do.
    pub subject: Option<Did>,
}

impl OpenIdRequest {
    /// Its settings may have changed while the user was signing in.
    pub fn is_still_allowed_by(&self, client: &OpenIdClient) -> bool {
        client.has_redirect_uri(&self.redirect_uri)
            && (self.code_challenge.is_some() || !client.is_public())
    }

    pub fn has_prompt(&self, prompt: &str) -> bool {
        self.prompts.iter().any(|own| own == prompt)
    }
}
