//! What every method has in common: the verb, the guard before the input, CORS and caching.

use std::pin::pin;
use std::rc::Rc;

use actix_web::http::Method as Verb;
use actix_web::web::{self, Payload, ServiceConfig};
use actix_web::{FromRequest, HttpRequest, HttpResponse, ResponseError};
use futures_util::future::LocalBoxFuture;
use futures_util::{FutureExt, TryFutureExt};
use pds_accounts::Accounts;
use pds_middleware::{ApiError, ApiResult, AppState, Guard, cors};

use crate::proxy::{self, HostOf, Route};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    Query,
    Procedure,
    Subscription,
}

type Answering = LocalBoxFuture<'static, HttpResponse>;

#[derive(Clone)]
pub struct Method {
    pub kind: Kind,
    pub nsid: &'static str,
    serve: Rc<dyn Fn(HttpRequest, Payload) -> Answering>,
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
        let answer = async move |request: &HttpRequest, payload: Payload| -> ApiResult {
            let is_head = verb == Verb::GET && request.method() == Verb::HEAD;
            if request.method() != verb && !is_head {
                return Err(ApiError::invalid_request(format!(
                    "{nsid} must be called with {verb}"
                )));
            }
            let caller = G::check(request).await?;
            let input = I::from_request(request, &mut payload.into_inner()).await?;
            handler(&AppState::of(request)?.accounts, caller, input).await
        };
        let serve = move |request: HttpRequest, payload| {
            let answer = answer.clone();
            async move {
                // Passed by value, this large future would be copied and held twice.
                let answer = pin!(answer(&request, payload).map_err(E::from));
                cors::serve(&request, answer).await
            }
            .boxed_local()
        };
        Self {
            kind,
            nsid,
            serve: Rc::new(serve),
        }
    }

    /// Where there is such a host, the request goes to it and the handler is not called.
    pub(crate) fn unless_answered_by(self, whose: HostOf) -> Self {
        let ours = self.clone();
        let serve = move |request: HttpRequest, payload| {
            let ours = ours.clone();
            async move {
                match Route::in_our_place(&request, ours.nsid, whose)
                    .await
                    .transpose()
                {
                    None => ours.serve(request, payload).await,
                    Some(route) => {
                        let answer = async { proxy::forward(&request, payload, route?).await };
                        cors::serve(&request, answer).await
                    }
                }
            }
            .boxed_local()
        };
        Self {
            serve: Rc::new(serve),
            ..self
        }
    }

    pub(crate) fn serve(&self, request: HttpRequest, payload: Payload) -> Answering {
        (self.serve)(request, payload)
    }

    pub(crate) fn mount(self, app: &mut ServiceConfig, path: &str) {
        app.route(
            path,
            web::to(move |request, payload| self.serve(request, payload)),
        );
    }
}
