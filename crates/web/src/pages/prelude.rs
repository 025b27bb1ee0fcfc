//! What nearly every page needs.

pub use secrecy::ExposeSecret;

pub use crate::page::{Field, Form, Page, Row, link};
pub use crate::request::unknown_form;
pub use crate::{Answer, Outcome, PageRequest};

/// Goes to a page that then shows one of the fixed notices.
pub fn done(path: &str, notice: &str) -> Outcome<Answer> {
    Ok(Answer::GoTo(link(path, &[("done", notice)])))
}

/// The link in the mail fills it in.
pub fn mailed_code(request: &PageRequest) -> Field {
    Field::code("Code from the mail").holding(request.parameter("token"))
}

/// Where something came from, as far as that is known.
pub fn came_from(address: Option<String>, user_agent: Option<String>) -> Option<String> {
    user_agent
        .map(shortened)
        .into_iter()
        .chain(address)
        .reduce(|agent, address| format!("{agent} · {address}"))
}

/// `Firefox on Android` for a well-known browser, and anything else as it is. Browsers name their
/// rivals too, so the order matters.
fn shortened(agent: String) -> String {
    let first = |names: &[(&str, &'static str)]| {
        names
            .iter()
            .find(|(mark, _)| agent.contains(mark))
            .map(|&(_, name)| name)
    };
    let browser = first(&[
        ("Edg/", "Edge"),
        ("Firefox/", "Firefox"),
        ("Chrome/", "Chrome"),
        ("Safari/", "Safari"),
    ]);
    let system = first(&[
        ("Android", "Android"),
        ("like Mac OS", "iOS"),
        ("Windows", "Windows"),
        ("Mac OS", "macOS"),
        ("Linux", "Linux"),
    ]);
    browser
        .zip(system)
        .map_or(agent, |(browser, system)| format!("{browser} on {system}"))
}
