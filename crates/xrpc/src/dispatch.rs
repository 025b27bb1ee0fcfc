//! Finds who answers a call: one of our methods, or a host.

use actix_web::http::StatusCode;
use actix_web::web::Payload;
use actix_web::{HttpRequest, HttpResponse};
use futures_util::FutureExt;
use futures_util::future::LocalBoxFuture;
use pds_middleware::{Guard, cors};

use crate::method::Method;
use crate::prelude::Public;
use crate::proxy::{self, Route};
use crate::{before_launch, directory_relay, well_known};

/// Our own methods, to be found under any spelling.
pub(crate) struct OwnMethods(pub Vec<Method>);

/// Takes all that is under `/xrpc`, and any path that no route has claimed.
pub fn dispatch(request: HttpRequest, payload: Payload) -> LocalBoxFuture<'static, HttpResponse> {
    match own_method(&request) {
        Some(ours) => ours.serve(request.clone(), payload),
        None => answer_without_a_method(request, payload).boxed_local(),
    }
}

/// The one of our methods that the request names.
pub fn own_method(request: &HttpRequest) -> Option<&Method> {
    let OwnMethods(methods) = request.app_data()?;
    // This form of the path is without needless percent signs.
    let name = method_in(request.match_info().as_str())?;
    methods
        .iter()
        .find(|method| method.nsid.eq_ignore_ascii_case(name))
}

async fn answer_without_a_method(request: HttpRequest, payload: Payload) -> HttpResponse {
    if directory_relay::is_asked_for(&request) {
        return cors::serve(&request, directory_relay::relay(&request, payload)).await;
    }
    if let Some(did) = well_known::plc_did_in(request.path()) {
        return cors::serve(&request, well_known::as_directory(&request, did)).await;
    }
    let answer = async {
        let route = match method_in(request.path()) {
            Some(method) => Route::of_data_method(&request, method).await,
            None => Route::of_other_path(&request).await,
        };
        match route {
            Ok(route) => proxy::forward(&request, payload, route).await,
            Err(refusal) if refusal.status == StatusCode::NOT_IMPLEMENTED => {
                let method = method_in(request.path()).unwrap_or_default();
                before_launch::answer(&request, method, refusal).await
            }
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
