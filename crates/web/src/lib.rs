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

pub use refusal::{Outcome, Refusal};
pub use request::PageRequest;
pub use response::Answer;
pub use route::mount;

use self::pages::*;

pub fn configure(app: &mut ServiceConfig) {
    app.route("/account/style.css", web::get().to(assets::style));
    app.route("/account/page.js", web::get().to(assets::script));
    app.service(web::redirect("/account/", "/account").see_other());
    app.service(web::redirect("/.well-known/change-password", "/account/password").see_other());
    mount(app, "/", home::about, nothing_to_submit);
    mount(app, "/account", home::show, home::sign_out);
    mount(app, "/account/sign-in", sign_in::show, sign_in::submit);
    for path in gate::PATHS {
        mount(app, path, gate::show, gate::submit);
    }
    mount(app, "/account/sign-up", sign_up::show, sign_up::submit);
    mount(
        app,
        "/account/forgot-password",
        password_reset::show_forgot,
        password_reset::request_reset,
    );
    mount(
        app,
        "/account/reset-password",
        password_reset::show_reset,
        password_reset::reset,
    );
    mount(app, "/account/undo", undo::show, undo::submit);
    mount(app, "/account/password", password::show, password::submit);
    mount(app, "/account/email", email::show, email::submit);
    mount(
        app,
        "/account/confirm-email",
        email::show_confirm,
        email::confirm,
    );
    mount(
        app,
        "/account/update-email",
        email::show_update,
        email::update,
    );
    mount(app, "/account/passkeys", passkeys::show, passkeys::submit);
    mount(app, "/account/handle", handle::show, handle::submit);
    mount(app, birth_date::HERE, birth_date::show, birth_date::submit);
    mount(app, "/account/sessions", sessions::show, sessions::submit);
    mount(
        app,
        "/account/app-passwords",
        app_passwords::show,
        app_passwords::submit,
    );
    mount(
        app,
        "/account/two-factor",
        two_factor::show,
        two_factor::submit,
    );
    mount(
        app,
        "/admin",
        admin::overview::show,
        admin::overview::submit,
    );
    mount(
        app,
        "/admin/account",
        admin::account::show,
        admin::account::submit,
    );
    mount(
        app,
        "/admin/code",
        admin::admission::show,
        admin::admission::submit,
    );
    mount(app, "/admin/apps", admin::apps::show, admin::apps::submit);
    mount(
        app,
        "/admin/groups",
        admin::groups::show,
        admin::groups::submit,
    );
    mount(app, "/account/activity", activity::show, nothing_to_submit);
    mount(app, "/account/status", status::show, status::submit);
    mount(
        app,
        "/account/delete-account",
        status::show_delete,
        status::delete,
    );
}

async fn nothing_to_submit(_: &PageRequest) -> Outcome<Answer> {
    Err(request::unknown_form())
}
