//! The guards of the admin methods.

use actix_web::dev::Payload;
use actix_web::{FromRequest, HttpRequest};
use base64::prelude::{BASE64_STANDARD, Engine};
use futures_util::future::LocalBoxFuture;
use pds_accounts::sessions::admin_caller::{AdminCaller, AdminPasswords};
use pds_accounts::{Accounts, Error, RequestContext};

use crate::guards::{Guard, credential, extractor, forwarded, method_of};
use crate::policy::{AnySession, OrDeactivated, OrTakendown, Policy};
use crate::{ApiError, ApiResult};

async fn by_password(
    accounts: &Accounts,
    request: &HttpRequest,
    accepted: AdminPasswords,
    requester: RequestContext,
) -> Result<AdminCaller, Error> {
    let pair = BASE64_STANDARD.decode(credential(request, "Basic")?).ok();
    let pair = pair.and_then(|bytes| String::from_utf8(bytes).ok());
    let password = pair.as_deref().and_then(|pair| pair.strip_prefix("admin:"));
    let password = password.ok_or(Error::BadCredentials)?;
    accounts
        .authenticate()
        .admin(password, accepted, requester)
        .await
}

async fn admin_or_moderator(
    accounts: &Accounts,
    request: &HttpRequest,
    requester: RequestContext,
) -> Result<AdminCaller, Error> {
    match credential(request, "Bearer") {
        Ok(token) => {
            accounts
                .authenticate()
                .moderator(token, method_of(request), requester)
                .await
        }
        Err(_) => by_password(accounts, request, AdminPasswords::Ours, requester).await,
    }
}

/// Basic `admin:<PDS_ADMIN_PASSWORD>`.
pub struct Admin(pub RequestContext);
extractor!(Admin);

impl Guard for Admin {
    const CHALLENGE: &'static str = "Basic realm=\"admin\"";

    async fn verify(
        accounts: &Accounts,
        request: &HttpRequest,
        requester: RequestContext,
    ) -> Result<Self, Error> {
        let admin = by_password(accounts, request, AdminPasswords::Ours, requester).await?;
        Ok(Self(admin.requester))
    }
}

/// The admin, or the admin of a host for its own accounts.
pub struct AdminOrHost(pub AdminCaller);
extractor!(AdminOrHost);

impl Guard for AdminOrHost {
    const CHALLENGE: &'static str = Admin::CHALLENGE;

    async fn verify(
        accounts: &Accounts,
        request: &HttpRequest,
        requester: RequestContext,
    ) -> Result<Self, Error> {
        by_password(accounts, request, AdminPasswords::OursOrAHosts, requester)
            .await
            .map(Self)
    }
}

/// The admin, or the moderation service of `PDS_MOD_SERVICE_DID`.
pub struct Moderator(pub RequestContext);
extractor!(Moderator);

impl Guard for Moderator {
    const CHALLENGE: &'static str = Admin::CHALLENGE;

    async fn verify(
        accounts: &Accounts,
        request: &HttpRequest,
        requester: RequestContext,
    ) -> Result<Self, Error> {
        Ok(Self(
            admin_or_moderator(accounts, request, requester)
                .await?
                .requester,
        ))
    }
}

/// A [`Moderator`], or a host that forwards its own moderator's call with a service token of the
/// account concerned.
pub struct ModeratorOrForwarded(pub AdminCaller);
extractor!(ModeratorOrForwarded);

impl Guard for ModeratorOrForwarded {
    const CHALLENGE: &'static str = Admin::CHALLENGE;

    async fn verify(
        accounts: &Accounts,
        request: &HttpRequest,
        requester: RequestContext,
    ) -> Result<Self, Error> {
        let caller = match admin_or_moderator(accounts, request, requester.clone()).await {
            Err(Error::InvalidToken) => {
                let rule = OrTakendown::<OrDeactivated<AnySession>>::RULE;
                forwarded(accounts, request, rule, requester).await?.into()
            }
            verdict => verdict?,
        };
        Ok(Self(caller))
    }
}
