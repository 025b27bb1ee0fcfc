//! The account pages: rendered on the server, and whole without their one script, except
//! for passkeys and the sign-up challenge.
//!
//! A page is a `show` that describes it, an enum of its forms, and a `submit` that calls a use case.
//! If `submit` is refused, the page is shown again with the reason and what was typed.

mod assets;
mod checks;
mod cookies;
mod field;
mod fields;
mod figures;
mod form;
pub mod guards;
mod icon;
mod layout;
mod link;
mod mailed_link;
mod navigation;
mod notice;
mod once;
mod operator_code;
pub mod page;
mod pages;
mod passkey_offer;
mod refusal;
mod request;
mod response;
mod route;
mod routes;
mod row;
mod serve;
mod signed_in;
mod table;
mod waiting_app;

use actix_web::web::{self, ServiceConfig};
use pds_types::paths;

pub use checks::{Checks, Report};
pub use fields::Tick;
pub use refusal::{PageResult, Refusal};
pub use request::PageRequest;
pub use response::Answer;
pub use route::PageRoute;
pub use routes::pages;
pub use serve::{mount, or_not_found_page};
pub use waiting_app::client_name;

pub fn configure(app: &mut ServiceConfig) {
    app.route("/account/style.css", web::get().to(assets::style));
    app.route("/account/page.js", web::get().to(assets::script));
    app.service(web::redirect("/account/", paths::ACCOUNT).see_other());
    app.service(web::redirect("/.well-known/change-password", paths::PASSWORD).see_other());
    mount(app, pages());
}
