//! The pages that say why there is nothing here, and where to go instead.

use actix_web::http::StatusCode;

use super::prelude::*;

pub async fn not_found(_: &PageRequest, _: Anyone) -> PageResult<Page> {
    Ok(Page::new(message!("not-found-title"))
        .with_status(StatusCode::NOT_FOUND)
        .text(message!("not-found-text"))
        .button(paths::ACCOUNT, message!("go-to-account")))
}

pub fn request_gone() -> Page {
    Page::new(message!("request-gone-title"))
        .with_status(StatusCode::BAD_REQUEST)
        .text(message!("error-request-gone"))
        .link(paths::ACCOUNT, message!("go-to-account"))
}
