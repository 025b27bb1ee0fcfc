//! The extractors of the routes for database sessions.

use actix_web::dev::Payload;
use actix_web::{FromRequest, HttpRequest};
use futures_util::future::LocalBoxFuture;
use pds_accounts::apps::databases::api_tokens::{API_TOKEN_PREFIX, ApiToken};
use pds_accounts::apps::databases::database_tokens::DatabaseClaims;
use pds_accounts::apps::openid::grant::OpenIdGrant;
use pds_accounts::foundation::limits::LimitKey;
use pds_accounts::{Accounts, Error, RequestContext};

use crate::guards::{Guard, RequireAccess, credential, extractor};
use crate::policy::{MainPassword, OrOAuth};
use crate::{ApiError, ApiResult};

/// Someone who may ask for a database session. The use case checks for which database.
pub enum Applicant {
    TrustedServer(RequestContext, ApiToken),
    OpenId(RequestContext, Box<OpenIdGrant>),
    Account(Box<RequireAccess<OrOAuth<MainPassword>>>),
}
extractor!(Applicant);

impl Guard for Applicant {
    async fn verify(
        accounts: &Accounts,
        request: &HttpRequest,
        requester: RequestContext,
    ) -> Result<Self, Error> {
        Ok(match credential(request, "Bearer") {
            Ok(token) if token.starts_with(API_TOKEN_PREFIX) => {
                Self::TrustedServer(requester, accounts.api_tokens().authenticate(token).await?)
            }
            Ok(token) if accounts.openid_tokens().is_access_token(token) => {
                let login = accounts.openid_tokens().authenticate(token).await?;
                Self::OpenId(requester, Box::new(login))
            }
            _ => Self::Account(Box::new(
                RequireAccess::verify(accounts, request, requester).await?,
            )),
        })
    }

    fn limit_key(&self) -> Option<LimitKey> {
        match self {
            Self::TrustedServer(..) => None,
            Self::OpenId(_, login) => Some(login.limit_key()),
            Self::Account(caller) => caller.limit_key(),
        }
    }
}

/// A database token that is still good.
pub struct DatabaseToken(pub DatabaseClaims);
extractor!(DatabaseToken);

impl Guard for DatabaseToken {
    async fn verify(
        accounts: &Accounts,
        request: &HttpRequest,
        _: RequestContext,
    ) -> Result<Self, Error> {
        let token = credential(request, "Bearer")?;
        Ok(Self(accounts.database_sessions().verify(token).await?))
    }

    fn limit_key(&self) -> Option<LimitKey> {
        Some(self.0.limit_key())
    }
}
