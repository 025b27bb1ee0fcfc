//! The extractors that say who may call. Each also counts the request against the general limit.

use std::marker::PhantomData;
use std::ops::Deref;

use actix_web::dev::Payload;
use actix_web::http::header::AUTHORIZATION;
use actix_web::{FromRequest, HttpRequest};
use futures_util::future::LocalBoxFuture;
use pds_accounts::foundation::limits::LimitKey;
use pds_accounts::sessions::bearer::RefreshCaller;
use pds_accounts::sessions::dpop::DpopProof;
use pds_accounts::{AccessRule, Accounts, Caller, Error, RequestContext};
use secrecy::SecretString;

use crate::policy::{Policy, RefreshPolicy};
use crate::{ApiError, ApiResult, AppState};

pub trait Guard: Sized + 'static {
    /// What a 401 tells the caller to send.
    const CHALLENGE: &'static str = "Bearer";

    fn verify(
        accounts: &Accounts,
        request: &HttpRequest,
        requester: RequestContext,
    ) -> impl Future<Output = Result<Self, Error>>;

    /// Without one, the request counts against its address.
    fn limit_key(&self) -> Option<LimitKey> {
        None
    }

    fn check(request: &HttpRequest) -> impl Future<Output = ApiResult<Self>> {
        async {
            let state = AppState::of(request)?;
            let requester = state.requester(request);
            let counted_as = RequestContext {
                user_agent: None,
                operator: None,
                ..requester
            };
            let verdict = Self::verify(&state.accounts, request, requester).await;
            state.count(&counted_as, verdict.as_ref().ok().and_then(Self::limit_key))?;
            verdict.map_err(|error| match credential(request, "DPoP") {
                Ok(_) => ApiError::from(error).for_dpop(),
                Err(_) => ApiError::from(error).with_challenge(Self::CHALLENGE),
            })
        }
    }
}

macro_rules! extractor {
    ($guard:ident $(<$policy:ident: $bound:ident>)?) => {
        impl$(<$policy: $bound>)? FromRequest for $guard$(<$policy>)? {
            type Error = ApiError;
            type Future = LocalBoxFuture<'static, ApiResult<Self>>;

            fn from_request(request: &HttpRequest, _: &mut Payload) -> Self::Future {
                let request = request.clone();
                Box::pin(async move { Self::check(&request).await })
            }
        }
    };
}

pub(crate) use extractor;

pub(crate) fn method_of(request: &HttpRequest) -> &str {
    request.path().trim_start_matches("/xrpc/")
}

/// What follows `scheme` in the `Authorization` header.
pub fn credential<'a>(request: &'a HttpRequest, scheme: &str) -> Result<&'a str, Error> {
    let header = request
        .headers()
        .get(AUTHORIZATION)
        .ok_or(Error::AuthMissing)?;
    match std::str::from_utf8(header.as_bytes())
        .ok()
        .and_then(|header| header.split_once(' '))
    {
        Some((given, credential)) if given.eq_ignore_ascii_case(scheme) => Ok(credential.trim()),
        _ => Err(Error::InvalidToken),
    }
}

/// The request's DPoP proof. Several run together into one that is malformed.
pub fn dpop_proof(request: &HttpRequest) -> Option<DpopProof> {
    let proofs: Vec<_> = request
        .headers()
        .get_all("dpop")
        .map(|proof| String::from_utf8_lossy(proof.as_bytes()))
        .collect();
    (!proofs.is_empty()).then(|| DpopProof {
        jwt: proofs.join(","),
        method: request.method().to_string(),
        path: request.path().to_owned(),
    })
}

/// Anyone. Credentials are ignored, since clients send stale ones to `createSession`.
pub struct Public(pub RequestContext);
extractor!(Public);

impl Guard for Public {
    async fn verify(
        _: &Accounts,
        _: &HttpRequest,
        requester: RequestContext,
    ) -> Result<Self, Error> {
        Ok(Self(requester))
    }
}

/// Anyone. The TLS proxy's own questions are not counted: it asks one for each name that any
/// stranger tries, and all from one address.
pub struct PublicOrProxy;
extractor!(PublicOrProxy);

impl Guard for PublicOrProxy {
    async fn verify(_: &Accounts, _: &HttpRequest, _: RequestContext) -> Result<Self, Error> {
        Ok(Self)
    }

    async fn check(request: &HttpRequest) -> ApiResult<Self> {
        if !AppState::of(request)?.is_proxys_own(request) {
            Public::check(request).await?;
        }
        Ok(Self)
    }
}

/// Anyone, with whatever bearer token they sent, for a use case that verifies it only when its
/// input calls for one.
pub struct PublicWithBearer(pub RequestContext, pub Option<SecretString>);
extractor!(PublicWithBearer);

impl Guard for PublicWithBearer {
    async fn verify(
        _: &Accounts,
        request: &HttpRequest,
        requester: RequestContext,
    ) -> Result<Self, Error> {
        Ok(Self(
            requester,
            credential(request, "Bearer").ok().map(Into::into),
        ))
    }
}

/// An access token that meets the policy.
pub struct RequireAccess<P>(Caller, PhantomData<P>);
extractor!(RequireAccess<P: Policy>);

impl<P> RequireAccess<P> {
    pub fn into_caller(self) -> Caller {
        self.0
    }
}

impl<P: Policy> Guard for RequireAccess<P> {
    async fn verify(
        accounts: &Accounts,
        request: &HttpRequest,
        requester: RequestContext,
    ) -> Result<Self, Error> {
        let token = match credential(request, "Bearer") {
            Err(Error::InvalidToken) => {
                let authenticate = accounts.authenticate();
                let oauth = authenticate.oauth_token(
                    credential(request, "DPoP")?,
                    dpop_proof(request),
                    P::RULE,
                    requester,
                );
                return Ok(Self(Box::pin(oauth).await?, PhantomData));
            }
            bearer => bearer?,
        };
        // Nearly every token is an access token, so that is tried first.
        let fallback_origin = P::RULE.admits_forwarded.then(|| requester.clone());
        let caller = match (
            accounts
                .authenticate()
                .access_token(token, P::RULE, requester)
                .await,
            fallback_origin,
        ) {
            (Err(Error::InvalidToken), Some(requester)) => {
                Box::pin(forwarded(accounts, request, P::RULE, requester)).await?
            }
            (verdict, _) => verdict?,
        };
        Ok(Self(caller, PhantomData))
    }

    fn limit_key(&self) -> Option<LimitKey> {
        Some(self.0.limit_key())
    }
}

pub(crate) async fn forwarded(
    accounts: &Accounts,
    request: &HttpRequest,
    rule: AccessRule,
    requester: RequestContext,
) -> Result<Caller, Error> {
    accounts
        .authenticate()
        .forwarded(
            credential(request, "Bearer")?,
            method_of(request),
            rule,
            requester,
        )
        .await
}

impl<P> Deref for RequireAccess<P> {
    type Target = Caller;

    fn deref(&self) -> &Caller {
        &self.0
    }
}

/// No header gives no caller; a bad one gives the errors of [`RequireAccess`].
pub struct OptionalAccess<P>(pub Option<RequireAccess<P>>);
extractor!(OptionalAccess<P: Policy>);

impl<P: Policy> Guard for OptionalAccess<P> {
    async fn verify(
        accounts: &Accounts,
        request: &HttpRequest,
        requester: RequestContext,
    ) -> Result<Self, Error> {
        match RequireAccess::verify(accounts, request, requester).await {
            Err(Error::AuthMissing) => Ok(Self(None)),
            verdict => verdict.map(Some).map(Self),
        }
    }

    fn limit_key(&self) -> Option<LimitKey> {
        self.0.as_ref()?.limit_key()
    }
}

/// A refresh token that is on file.
pub struct RequireRefresh<P>(RefreshCaller, PhantomData<P>);
extractor!(RequireRefresh<P: RefreshPolicy>);

impl<P: RefreshPolicy> Guard for RequireRefresh<P> {
    async fn verify(
        accounts: &Accounts,
        request: &HttpRequest,
        requester: RequestContext,
    ) -> Result<Self, Error> {
        let caller = accounts
            .authenticate()
            .refresh_token(credential(request, "Bearer")?, P::USE, requester)
            .await?;
        Ok(Self(caller, PhantomData))
    }

    fn limit_key(&self) -> Option<LimitKey> {
        Some(self.0.limit_key())
    }
}

impl<P> RequireRefresh<P> {
    pub fn into_caller(self) -> RefreshCaller {
        self.0
    }
}
