pub mod activity;
pub mod app_passwords;
pub mod email;
pub mod handle;
pub mod home;
pub mod password;
pub mod sessions;
pub mod sign_in;
pub mod sign_up;
pub mod status;
pub mod two_factor;

mod prelude {
    pub use secrecy::ExposeSecret;

    pub use crate::page::{Field, Form, Page, Row, link};
    pub use crate::visit::unknown_form;
    pub use crate::{Answer, Outcome, Visit};

    /// Goes to a page that then shows one of the fixed notices.
    pub fn done(path: &str, notice: &str) -> Outcome<Answer> {
        Ok(Answer::GoTo(link(path, &[("done", notice)])))
    }

    /// Where something came from, as far as that is known.
    pub fn whence(address: Option<String>, user_agent: Option<String>) -> Option<String> {
        address.into_iter().chain(user_agent).reduce(|address, agent| format!("{address} · {agent}"))
    }
}
