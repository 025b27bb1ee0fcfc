//! Hangs up on a chunked body that was refused.
//!
//! Once a handler drops such a body, actix discards the rest for as long as the client cares to
//! send it. If the body is still held when the answer has gone out, actix closes the connection
//! instead.

use std::cell::RefCell;
use std::pin::Pin;
use std::rc::Rc;
use std::task::{Context, Poll};

use actix_web::HttpMessage;
use actix_web::body::{BodySize, BoxBody, MessageBody};
use actix_web::dev::{Payload, Service, ServiceRequest, ServiceResponse};
use actix_web::http::header::TRANSFER_ENCODING;
use actix_web::web::Bytes;
use futures_util::{StreamExt, TryFutureExt, stream};

pub fn close_if_unread<S: Service<ServiceRequest, Response = ServiceResponse>>(
    mut request: ServiceRequest,
    routes: &S,
) -> impl Future<Output = Result<ServiceResponse, S::Error>> + use<S> {
    let held = request.headers().contains_key(TRANSFER_ENCODING).then(|| {
        let body = Rc::new(RefCell::new(request.take_payload()));
        let shared = Rc::clone(&body);
        let payload = stream::poll_fn(move |context| shared.borrow_mut().poll_next_unpin(context))
            .boxed_local();
        request.set_payload(Payload::Stream { payload });
        body
    });
    routes.call(request).map_ok(|response| match held {
        Some(held) => response.map_body(|_, answer| {
            Holding {
                answer,
                _request_body: held,
            }
            .boxed()
        }),
        None => response,
    })
}

struct Holding {
    answer: BoxBody,
    _request_body: Rc<RefCell<Payload>>,
}

impl MessageBody for Holding {
    type Error = <BoxBody as MessageBody>::Error;

    fn size(&self) -> BodySize {
        self.answer.size()
    }

    fn poll_next(
        mut self: Pin<&mut Self>,
        context: &mut Context<'_>,
    ) -> Poll<Option<Result<Bytes, Self::Error>>> {
        Pin::new(&mut self.answer).poll_next(context)
    }
}
