//! What the endpoints that clients call have in common.

use actix_web::http::Method;
use actix_web::web::{self, Data, Payload, ServiceConfig};
use actix_web::{HttpMessage, HttpRequest};
use pds_accounts::{Accounts, Error, RequestContext};
use pds_middleware::{AppState, Guard, Input, Params, Public, cors, dpop_proof, read_body};
use pds_web::PageRequest;
use serde::de::DeserializeOwned;

use crate::cache::Cache;
use crate::error::{OAuthError, OAuthResult};

pub struct OAuthCall {
    pub accounts: Accounts,
    pub requester: RequestContext,
    request: HttpRequest,
    body: Vec<u8>,
}

impl OAuthCall {
    /// For what the authorization page does with clients. Its query stands for the body.
    pub fn of_page(page: &PageRequest) -> Self {
        Self {
            accounts: page.accounts.clone(),
            requester: page.requester.clone(),
            request: page.http.clone(),
            body: page.http.query_string().into(),
        }
    }

    /// This node's copies of one kind of document.
    pub fn cache<T: 'static>(&self) -> OAuthResult<&Cache<T>> {
        let cache = self.request.app_data::<Data<Cache<T>>>();
        Ok(cache.ok_or_else(|| Error::internal("the app has no such cache"))?)
    }

    /// The body is a form. Some clients send JSON, as the reference server takes that too.
    pub fn input<T: DeserializeOwned>(&self) -> OAuthResult<T> {
        Ok(match self.request.content_type() {
            "application/json" => Input::parse(&self.body)?.0,
            _ => Params::parse(&self.body)?.0,
        })
    }

    /// The thumbprint of the key that the request's DPoP proof was made with. `None` if it has
    /// none.
    pub async fn dpop_key(&self) -> OAuthResult<Option<String>> {
        let Some(proof) = dpop_proof(&self.request) else {
            return Ok(None);
        };
        Ok(Some(self.accounts.dpop().verify(&proof, None).await?))
    }
}

pub fn mount(
    app: &mut ServiceConfig,
    verb: Method,
    path: &str,
    handler: impl AsyncFn(&OAuthCall) -> OAuthResult + Copy + 'static,
) {
    let serve = move |request: HttpRequest, payload: Payload| {
        let verb = verb.clone();
        async move {
            let answer = async {
                let Public(requester) = Public::check(&request).await?;
                if request.method() != verb {
                    return Err(OAuthError::wrong_verb(&verb));
                }
                let accounts = AppState::of(&request)?.accounts.clone();
                let body = read_body(&request, payload.into_inner()).await?;
                handler(&OAuthCall {
                    accounts,
                    requester,
                    request: request.clone(),
                    body,
                })
                .await
            };
            cors::serve(&request, answer).await
        }
    };
    app.route(path, web::to(serve));
}
