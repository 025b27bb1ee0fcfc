//! Where a session or a change came from, as people would say it.

use pds_types::text;

use crate::{Message, message};

/// Browsers name their rivals too, so the order matters.
const BROWSERS: [(&str, &str); 11] = [
    ("Edg", "Edge"),
    ("OPR/", "Opera"),
    ("Vivaldi/", "Vivaldi"),
    ("SamsungBrowser/", "Samsung Internet"),
    ("DuckDuckGo/", "DuckDuckGo"),
    ("Firefox/", "Firefox"),
    ("FxiOS/", "Firefox"),
    ("CriOS/", "Chrome"),
    ("Chrome/", "Chrome"),
    ("Safari/", "Safari"),
    ("Bluesky/", "Bluesky"),
];
const SYSTEMS: [(&str, &str); 8] = [
    ("Android", "Android"),
    ("iPad", "iPadOS"),
    ("like Mac OS", "iOS"),
    ("CFNetwork", "iOS"),
    ("Windows", "Windows"),
    ("CrOS", "ChromeOS"),
    ("Mac OS", "macOS"),
    ("Linux", "Linux"),
];

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum DeviceKind {
    Phone,
    Tablet,
    Computer,
    /// A bot or a tool.
    Program,
}

impl DeviceKind {
    pub fn of(user_agent: &str) -> Self {
        let has = |mark| user_agent.contains(mark);
        match first_of(&SYSTEMS, user_agent) {
            Some("iPadOS") => Self::Tablet,
            Some("Android") if has("Safari/") && !has("Mobile") => Self::Tablet,
            Some("iOS" | "Android") => Self::Phone,
            // The HTTP client of Android apps, which names no system.
            None if has("okhttp/") => Self::Phone,
            _ if first_of(&BROWSERS, user_agent).is_some() => Self::Computer,
            _ => Self::Program,
        }
    }
}

pub fn came_from(address: Option<String>, user_agent: Option<String>) -> Option<Message> {
    match (user_agent.as_deref().map(named), address) {
        (Some(device), Some(address)) => {
            Some(message!("device-at", device = device, address = &address))
        }
        (device, address) => device.or(address.map(Message::Literal)),
    }
}

/// For mail, where a name that a stranger has chosen could become a link.
pub fn came_from_known(address: Option<String>, user_agent: Option<String>) -> Option<Message> {
    came_from(
        address,
        user_agent.filter(|agent| first_of(&BROWSERS, agent).is_some()),
    )
}

/// Any other program goes by its first word, such as `okhttp`.
fn named(agent: &str) -> Message {
    let first_word = text::printable(agent.split(['/', ' ']).next().unwrap_or_default(), 40);
    let program = first_of(&BROWSERS, agent).unwrap_or(&first_word);
    match first_of(&SYSTEMS, agent) {
        Some(system) => message!("device", browser = program, system = system),
        None => Message::literal(program),
    }
}

fn first_of(names: &[(&str, &'static str)], agent: &str) -> Option<&'static str> {
    let found = names.iter().find(|(mark, _)| agent.contains(mark));
    found.map(|&(_, name)| name)
}
