//! Refreshing an OAuth grant.

use std::sync::Arc;

use pds_store::oauth::GrantRotation;
use pds_types::Timestamp;
use secrecy::SecretString;

use super::grant::{AuthenticatedClient, GrantTokens, OAuthGrant};
use crate::apps::code_grant::UNKNOWN;
use crate::foundation::context::Context;
use crate::foundation::transaction::Transaction;
use crate::sessions::oauth_requests::AuthorizationRequest;
use crate::sessions::tokens::Tokens;
use crate::sessions::{oauth_refresh_tokens as refresh_tokens, scope_references};
use crate::{RequestContext, Result};

/// A refresh token that a client has sent, and what was on file for it then.
pub struct PresentedToken {
    token: SecretString,
    session_id: String,
    /// With its end. Only if it is this client's, and the token is its current or previous one.
    grant: Option<(OAuthGrant, Timestamp)>,
}

impl PresentedToken {
    pub fn token(&self) -> &SecretString {
        &self.token
    }

    /// What its grant was asked for with.
    pub fn request(&self) -> Option<&AuthorizationRequest> {
        self.grant.as_ref().map(|(grant, _)| &grant.request)
    }
}

pub struct OAuthRefresh<'a> {
    pub(crate) context: &'a Arc<Context>,
}

impl OAuthRefresh<'_> {
    pub async fn look_up(&self, token: SecretString, client_id: &str) -> Result<PresentedToken> {
        let Context { keys, hot, .. } = self.context.as_ref();
        let session_id = refresh_tokens::session_of(self.context, &token).await?;
        let mut grant = None;
        if let Some(found) = hot.grant(&session_id).await?
            && let Some(end) = found.expires_at
            && self.context.now() < end
            && found.row.client_id == client_id
            && refresh_tokens::is_recent(keys, &found.row, &token)
        {
            grant = Some((OAuthGrant::new(found.account, found.row)?, end));
        }
        Ok(PresentedToken {
            token,
            session_id,
            grant,
        })
    }

    /// `scope` is the grant's expanded again, if it leaves anything to a lexicon.
    pub async fn refresh(
        &self,
        requester: &RequestContext,
        client: AuthenticatedClient,
        presented: PresentedToken,
        scope: Option<String>,
    ) -> Result<GrantTokens> {
        let PresentedToken {
            token,
            session_id,
            grant,
        } = presented;
        if let Some((mut grant, end)) = grant
            && self.context.now() < end
        {
            grant.bind_client(&client)?;
            if let Some(scope) = &scope {
                grant.request.scope.clone_from(scope);
            }
            if let Some(tokens) = self.try_rotate(grant, &token).await? {
                return Ok(tokens);
            }
        }
        self.context
            .transaction(requester, move |tx| {
                refresh_under_lock(tx, &session_id, &client, &token, scope)
            })
            .await
    }

    /// The usual refresh changes only the token, so it can share a statement with others.
    /// `None` settles nothing.
    async fn try_rotate(
        &self,
        grant: OAuthGrant,
        used: &SecretString,
    ) -> Result<Option<GrantTokens>> {
        let Context { keys, hot, .. } = self.context.as_ref();
        let OAuthGrant { row, request, .. } = &grant;
        let is_usual = refresh_tokens::is_current(keys, row.refresh_digest.as_deref(), used)
            && request.refreshable
            && request.to_stored()? == row.request;
        if !is_usual {
            return Ok(None);
        }
        let Some(scope) = scope_references::ready_for_token(self.context, &grant.scope()).await?
        else {
            return Ok(None);
        };
        let tokens = Tokens::of(self.context);
        let next = refresh_tokens::after(keys, &row.session_id, used);
        let rotation = GrantRotation {
            session_id: row.session_id.clone(),
            used_digest: refresh_tokens::digest(keys, used),
            next_digest: refresh_tokens::digest(keys, &next),
            issued_at: tokens.now,
            session_end: grant.session_end(tokens.now),
        };
        if !hot.try_rotate_grant(rotation).await? {
            return Ok(None);
        }
        grant.mint(&tokens, &scope, Some(next)).map(Some)
    }
}

fn refresh_under_lock(
    tx: &mut Transaction,
    session_id: &str,
    client: &AuthenticatedClient,
    token: &SecretString,
    scope: Option<String>,
) -> Result<GrantTokens> {
    let mut grant = OAuthGrant::lock(tx, session_id)?
        .filter(|grant| grant.row.refresh_digest.is_some())
        .ok_or(UNKNOWN)?;
    grant.bind_client(client)?;
    let rotation = grant.as_code_grant().rotate(tx, token)?;
    if !rotation.is_repeat {
        grant.row.issued_at = Some(tx.now);
    }
    if let Some(scope) = scope {
        grant.request.scope = scope;
    }
    grant.issue_tokens(tx, rotation.next)
}
