//! The account pages: rendered on the server, and whole without their one script, except
//! for passkeys and the sign-up challenge.
//!
//! A page is a `show` that describes it and a `submit` that calls a use case. If `submit` is
//! refused, the page is shown again with the reason and what was typed.

mod assets;
mod cookies;
mod form;
mod layout;
mod link;
pub mod page;
mod pages;
mod passkey_offer;
mod refusal;
mod request;
mod response;
mod route;
mod signed_in;

use actix_web::web::{self, ServiceConfig};
use pds_types::paths;

pub use refusal::{Outcome, Refusal};
pub use request::PageRequest;
pub use response::Answer;
pub use route::mount;

use self::pages::*;

pub fn configure(app: &mut ServiceConfig) {
    app.route("/account/style.css", web::get().to(assets::style));
    app.route("/account/page.js", web::get().to(assets::script));
    app.service(web::redirect("/account/", paths::ACCOUNT).see_other());
    app.service(web::redirect("/.well-known/change-password", paths::PASSWORD).see_other());
    mount(app, paths::ABOUT, home::about, nothing_to_submit);
    mount(app, paths::ACCOUNT, home::show, home::sign_out);
    mount(app, paths::SIGN_IN, sign_in::show, sign_in::submit);
    for path in gate::PATHS {
        mount(app, path, gate::show, gate::submit);
    }
    mount(app, paths::SIGN_UP, sign_up::show, sign_up::submit);
    mount(
        app,
        paths::FORGOT_PASSWORD,
        password_reset::show_forgot,
        password_reset::request_reset,
    );
    mount(
        app,
        paths::RESET_PASSWORD,
        password_reset::show_reset,
        password_reset::reset,
    );
    mount(app, paths::UNDO, undo::show, undo::submit);
    mount(app, paths::PASSWORD, password::show, password::submit);
    mount(app, paths::EMAIL, email::show, email::submit);
    mount(
        app,
        paths::CONFIRM_EMAIL,
        email::show_confirm,
        email::confirm,
    );
    mount(app, paths::UPDATE_EMAIL, email::show_update, email::update);
    mount(app, paths::PASSKEYS, passkeys::show, passkeys::submit);
    mount(app, paths::HANDLE, handle::show, handle::submit);
    mount(app, paths::BIRTH_DATE, birth_date::show, birth_date::submit);
    mount(app, paths::SESSIONS, sessions::show, sessions::submit);
    mount(
        app,
        paths::APP_PASSWORDS,
        app_passwords::show,
        app_passwords::submit,
    );
    mount(app, paths::TWO_FACTOR, two_factor::show, two_factor::submit);
    mount(
        app,
        paths::ADMIN,
        admin::overview::show,
        admin::overview::submit,
    );
    mount(
        app,
        paths::ADMIN_ACCOUNT,
        admin::account::show,
        admin::account::submit,
    );
    mount(
        app,
        paths::ADMIN_CODE,
        admin::admission::show,
        admin::admission::submit,
    );
    mount(
        app,
        paths::ADMIN_APPS,
        admin::apps::show,
        admin::apps::submit,
    );
    mount(
        app,
        paths::ADMIN_GROUPS,
        admin::groups::show,
        admin::groups::submit,
    );
    mount(app, paths::ACTIVITY, activity::show, nothing_to_submit);
    mount(app, paths::STATUS, status::show, status::submit);
    mount(
        app,
        paths::DELETE_ACCOUNT,
        status::show_delete,
        status::delete,
    );
}

async fn nothing_to_submit(_: &PageRequest) -> Outcome<Answer> {
    Err(request::unknown_form())
}
