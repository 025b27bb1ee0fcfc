//! What the endpoints that OpenID clients call have in common.

use actix_web::http::{Method, header};
use actix_web::web::{self, Payload, ServiceConfig};
use actix_web::{HttpRequest, HttpResponse};
use pds_accounts::{Accounts, RequestContext};
use pds_middleware::{ApiResult, AppState, Params, Public, cors, credential, read_body};
use pds_web::page::link;
use secrecy::SecretString;
use serde::de::DeserializeOwned;
use url::form_urlencoded;

use crate::error::{OAuthError, OAuthResult};

pub struct OpenIdCall {
    pub accounts: Accounts,
    pub requester: RequestContext,
    pub request: HttpRequest,
    body: Vec<u8>,
}

impl OpenIdCall {
    /// The body is a form. A field without a value counts as left out (RFC 6749, 3.2).
    pub fn input<T: DeserializeOwned>(&self) -> OAuthResult<T> {
        let fields = self.body.split(|&byte| byte == b'&');
        let has_value =
            |field: &&[u8]| form_urlencoded::parse(field).any(|(_, value)| !value.is_empty());
        let form = Vec::from_iter(fields.filter(has_value)).join(&b'&');
        Ok(Params::parse(&form)?.0)
    }

    /// The code or the token that the call is about.
    fn secret(&self) -> Option<SecretString> {
        const FIELDS: [&str; 4] = ["code", "refresh_token", "token", "access_token"];
        let in_form =
            form_urlencoded::parse(&self.body).find(|(name, _)| FIELDS.contains(&&**name));
        match in_form {
            Some((_, value)) => Some((*value).into()),
            None => credential(&self.request, "Bearer").ok().map(Into::into),
        }
    }

    /// Against its login if it has one. Anyone can make an app's server send us made-up codes, and
    /// those must not use up the limit of its real users.
    async fn count(&self, state: &AppState) -> OAuthResult<()> {
        let presented = match self.secret() {
            Some(secret) if self.requester.limited => {
                self.accounts.openid_tokens().look_up(&secret).await?
            }
            _ => None,
        };
        Ok(state.count(
            &self.requester,
            presented.map(|found| found.login.limit_key()),
        )?)
    }
}

pub fn mount(
    app: &mut ServiceConfig,
    verbs: &'static [Method],
    path: &str,
    handler: impl AsyncFn(&OpenIdCall) -> OAuthResult + Copy + 'static,
) {
    let serve = move |request: HttpRequest, payload: Payload| async move {
        let answer = async {
            let state = AppState::of(&request)?;
            let call = OpenIdCall {
                accounts: state.accounts.clone(),
                requester: state.requester(&request),
                request: request.clone(),
                body: read_body(&request, payload.into_inner()).await?,
            };
            call.count(state).await?;
            match verbs.first() {
                Some(right) if !verbs.contains(request.method()) => {
                    Err(OAuthError::wrong_verb(right))
                }
                _ => handler(&call).await,
            }
        };
        cors::serve(&request, answer).await
    };
    app.route(path, web::to(serve));
}

/// A browser sends our cookies with another site's GET, and not with its POST.
pub async fn as_get(_: Public, request: HttpRequest, payload: Payload) -> ApiResult {
    let body = read_body(&request, payload.into_inner()).await?;
    let fields = Vec::from_iter(form_urlencoded::parse(&body));
    let query = Vec::from_iter(fields.iter().map(|(name, value)| (&**name, &**value)));
    Ok(HttpResponse::SeeOther()
        .insert_header((header::LOCATION, link(request.path(), &query)))
        .insert_header((header::CACHE_CONTROL, "no-store"))
        .finish())
}
