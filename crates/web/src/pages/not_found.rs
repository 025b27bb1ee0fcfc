use actix_web::http::StatusCode;

use super::prelude::*;

pub async fn show(_: &PageRequest, _: Anyone) -> PageResult<Page> {
    Ok(Page::new(message!("not-found-title"))
        .with_status(StatusCode::NOT_FOUND)
        .text(message!("not-found-text"))
        .link(paths::ACCOUNT, message!("go-to-account")))
}
