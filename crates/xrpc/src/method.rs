//! What every method has in common: the verb, the guard before the input, CORS and caching.

use actix_web::http::Method as Verb;
use actix_web::web::{self, Payload, ServiceConfig};
use actix_web::{FromRequest, HttpRequest, ResponseError, Route};
use pds_accounts::Accounts;
use pds_middleware::{ApiError, ApiResult, AppState, Guard, cors};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    Query,
    Procedure,
    Subscription,
}

pub struct Method {
    pub kind: Kind,
    pub nsid: &'static str,
    route: Route,
}

/// Takes the guard `G` and then the input `I`, so that no handler can be mounted without a guard.
pub(crate) trait Handler<G, I>:
    AsyncFn(&Accounts, G, I) -> ApiResult + Copy + 'static
{
}

impl<G, I, F: AsyncFn(&Accounts, G, I) -> ApiResult + Copy + 'static> Handler<G, I> for F {}

/// A body or a query string.
pub(crate) trait MethodInput: FromRequest<Error = ApiError> + 'static {}

impl<I: FromRequest<Error = ApiError> + 'static> MethodInput for I {}

impl Method {
    pub(crate) fn query<G: Guard, I: MethodInput>(
        nsid: &'static str,
        handler: impl Handler<G, I>,
    ) -> Self {
        Self::with_errors::<ApiError, G, I>(Kind::Query, nsid, handler)
    }

    pub(crate) fn procedure<G: Guard, I: MethodInput>(
        nsid: &'static str,
        handler: impl Handler<G, I>,
    ) -> Self {
        Self::with_errors::<ApiError, G, I>(Kind::Procedure, nsid, handler)
    }

    pub(crate) fn subscription<G: Guard, I: MethodInput>(
        nsid: &'static str,
        handler: impl Handler<G, I>,
    ) -> Self {
        Self::with_errors::<ApiError, G, I>(Kind::Subscription, nsid, handler)
    }

    /// Errors take the form `E`. The input is not read until the guard has passed.
    pub(crate) fn with_errors<E, G: Guard, I: MethodInput>(
        kind: Kind,
        nsid: &'static str,
        handler: impl Handler<G, I>,
    ) -> Self
    where
        E: From<ApiError> + ResponseError + 'static,
    {
        let verb = if kind == Kind::Procedure {
            Verb::POST
        } else {
            Verb::GET
        };
        let route = web::to(move |request: HttpRequest, payload: Payload| {
            let right_verb =
                request.method() == verb || (verb == Verb::GET && request.method() == Verb::HEAD);
            let wrong_verb = (!right_verb)
                .then(|| ApiError::invalid_request(format!("{nsid} must be called with {verb}")));
            async move {
                let answer = async {
                    wrong_verb.map_or(Ok(()), Err)?;
                    let caller = G::check(&request).await?;
                    let input = I::from_request(&request, &mut payload.into_inner()).await?;
                    Ok::<_, E>(
                        handler(
                            &AppState::of(&request).map_err(ApiError::from)?.accounts,
                            caller,
                            input,
                        )
                        .await?,
                    )
                };
                cors::serve(&request, answer).await
            }
        });
        Self { kind, nsid, route }
    }

    pub(crate) fn mount(self, app: &mut ServiceConfig, path: &str) {
        app.route(path, self.route);
    }
}
