//! What every method has in common: the verb, the guard before the input, CORS and caching.

use actix_web::http::Method as Verb;
use actix_web::web::{self, Payload, ServiceConfig};
use actix_web::{FromRequest, HttpRequest, ResponseError, Route};
use pds_accounts::Accounts;
use pds_middleware::{ApiError, ApiResult, Gate, Guard, cors};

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

impl Method {
    /// A handler cannot be mounted without a guard, and its body is not read until the guard has passed.
    pub(crate) fn new<G, I>(
        kind: Kind,
        nsid: &'static str,
        handler: impl AsyncFn(&Accounts, G, I) -> ApiResult + Copy + 'static,
    ) -> Self
    where
        G: Guard,
        I: FromRequest<Error = ApiError> + 'static,
    {
        Self::with_errors::<ApiError, G, I>(kind, nsid, handler)
    }

    /// For routes whose errors take the form `E`.
    pub(crate) fn with_errors<E, G, I>(
        kind: Kind,
        nsid: &'static str,
        handler: impl AsyncFn(&Accounts, G, I) -> ApiResult + Copy + 'static,
    ) -> Self
    where
        E: From<ApiError> + ResponseError + 'static,
        G: Guard,
        I: FromRequest<Error = ApiError> + 'static,
    {
        let verb = if kind == Kind::Procedure { Verb::POST } else { Verb::GET };
        let route = web::to(move |request: HttpRequest, payload: Payload| {
            let right_verb =
                request.method() == verb || (verb == Verb::GET && request.method() == Verb::HEAD);
            let wrong_verb = (!right_verb)
                .then(|| ApiError::invalid_request(format!("{nsid} must be called with {verb}")));
            async move {
                let answer = async {
                    wrong_verb.map_or(Ok(()), Err)?;
                    let caller = G::admit(&request).await?;
                    let input = I::from_request(&request, &mut payload.into_inner()).await?;
                    Ok::<_, E>(
                        handler(&Gate::of(&request).map_err(ApiError::from)?.accounts, caller, input).await?,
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
