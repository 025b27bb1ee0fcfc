//! Answers a path that no route has claimed.

use actix_web::http::StatusCode;
use actix_web::web::Payload;
use actix_web::{HttpRequest, HttpResponse};
use pds_middleware::{Guard, cors};

use crate::method::Method;
use crate::prelude::*;
use crate::proxy::{self, Route};
use crate::{directory_relay, well_known};

/// Our own methods, to be found under any spelling.
pub(crate) struct OwnMethods(pub Vec<Method>);

pub async fn fallback(request: HttpRequest, payload: Payload) -> HttpResponse {
    if directory_relay::is_asked_for(&request) {
        return cors::serve(&request, directory_relay::relay(&request, payload)).await;
    }
    let method = method_in(request.path());
    if let Some(ours) = method.and_then(|name| own_method(&request, name)) {
        return ours.serve(request.clone(), payload).await;
    }
    if let Some(did) = well_known::plc_did_in(request.path()) {
        return cors::serve(&request, well_known::as_directory(&request, did)).await;
    }
    let answer = async {
        let route = match method {
            Some(method) => Route::of_data_method(&request, method).await,
            None => Err(ApiError::new(
                StatusCode::NOT_FOUND,
                "NotFound",
                "There is nothing at this path",
            )),
        };
        match route {
            Ok(route) => proxy::forward(&request, payload, route).await,
            Err(refusal) => Public::check(&request).await.and(Err(refusal)),
        }
    };
    cors::serve(&request, answer).await
}

/// A PDS ignores letter case and a final slash. If we did not, another spelling of one of our
/// methods would get past us to it.
fn method_in(path: &str) -> Option<&str> {
    let (prefix, method) = path.split_at_checked("/xrpc/".len())?;
    let method = method.strip_suffix('/').unwrap_or(method);
    prefix.eq_ignore_ascii_case("/xrpc/").then_some(method)
}

fn own_method<'a>(request: &'a HttpRequest, name: &str) -> Option<&'a Method> {
    let OwnMethods(methods) = request.app_data()?;
    methods
        .iter()
        .find(|method| method.nsid.eq_ignore_ascii_case(name))
}
