//! Hangs up on a chunked body that was refused.
//!
//! Once a handler drops such a body, actix discards the rest for as long as the client cares to send it.
//! If the body is still held when the answer goes out, actix closes the connection instead.

use std::cell::RefCell;
use std::rc::Rc;

use actix_web::HttpMessage;
use actix_web::dev::{Payload, Service, ServiceRequest, ServiceResponse};
use actix_web::http::header::TRANSFER_ENCODING;
use futures_util::{StreamExt, TryFutureExt, stream};

pub fn close_if_unread<S: Service<ServiceRequest, Response = ServiceResponse>>(
    mut request: ServiceRequest,
    routes: &S,
) -> impl Future<Output = Result<ServiceResponse, S::Error>> + use<S> {
    let held = request.headers().contains_key(TRANSFER_ENCODING).then(|| {
        let body = Rc::new(RefCell::new(request.take_payload()));
        let shared = Rc::clone(&body);
        let payload =
            stream::poll_fn(move |context| shared.borrow_mut().poll_next_unpin(context)).boxed_local();
        request.set_payload(Payload::Stream { payload });
        body
    });
    routes.call(request).map_ok(|mut response| {
        if let Some(body) = held {
            response.response_mut().extensions_mut().insert(body);
        }
        response
    })
}
