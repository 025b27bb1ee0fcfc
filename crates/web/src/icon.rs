//! Line drawings on a grid of 24. They go into the page itself, as its policy loads no image of ours.

use std::fmt;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Icon {
    Alert,
    App,
    Archive,
    At,
    Back,
    Calendar,
    Check,
    Clock,
    Codes,
    Computer,
    Copy,
    Download,
    Enter,
    Home,
    Info,
    Key,
    Lock,
    Mail,
    Menu,
    People,
    Person,
    Phone,
    Power,
    Program,
    Relay,
    Server,
    Shield,
    Tablet,
    Ticket,
}

impl Icon {
    #[rustfmt::skip]
    fn path(self) -> &'static str {
        match self {
            Self::Alert => "M12 4l9 15.5H3zM12 10v4M12 16.8v.1",
            Self::App => "M4.5 4.5h6v6h-6zM13.5 4.5h6v6h-6zM4.5 13.5h6v6h-6zM13.5 13.5h6v6h-6z",
            Self::Archive => "M3.5 5h17v4h-17zM5 9v10h14V9M10 13h4",
            Self::At => "M15.5 12a3.5 3.5 0 1 1-7 0 3.5 3.5 0 0 1 7 0zM15.5 8.5v4.8a2.5 2.5 0 0 0 5 0V12a8.5 8.5 0 1 0-3.4 6.8",
            Self::Back => "M14 6l-6 6 6 6",
            Self::Calendar => "M4 6h16v14H4zM4 10.5h16M8 3.5v4M16 3.5v4",
            Self::Check => "M5 12.5l4.5 4.5L19 7.5",
            Self::Clock => "M20.5 12a8.5 8.5 0 1 1-17 0 8.5 8.5 0 0 1 17 0zM12 7.5V12l3 2",
            Self::Codes => "M5 4h14v16H5zM8.5 8.5h7M8.5 12h7M8.5 15.5h4",
            Self::Computer => "M3.5 5h17v11h-17zM8.5 20h7M12 16v4",
            Self::Copy => "M9 9h11v11H9zM15 5.5V4H4v11h1.5",
            Self::Download => "M12 4v11M7.5 10.5L12 15l4.5-4.5M5 20h14",
            Self::Enter => "M14 4h5v16h-5M4 12h10M10.5 8l4 4-4 4",
            Self::Home => "M4 11l8-7 8 7v9h-5.5v-6h-5v6H4z",
            Self::Info => "M20.5 12a8.5 8.5 0 1 1-17 0 8.5 8.5 0 0 1 17 0zM12 11v5M12 8v.1",
            Self::Key => "M11.5 16a4 4 0 1 1-8 0 4 4 0 0 1 8 0zM10.4 13.1L19 4.5M16.5 7l3 3M13.8 9.7l2 2",
            Self::Lock => "M5 10.5h14V20H5zM8 10.5v-3a4 4 0 0 1 8 0v3M12 14.5v2",
            Self::Mail => "M3.5 6h17v12h-17zM4 7l8 6.5L20 7",
            Self::Menu => "M4 7h16M4 12h16M4 17h16",
            Self::People => "M12.5 8.5a3.2 3.2 0 1 1-6.4 0 3.2 3.2 0 0 1 6.4 0zM3 19.5c.5-3 2.8-4.8 6.3-4.8s5.7 1.8 6.2 4.8M15.8 5.6a3.2 3.2 0 0 1 0 5.8M18 15.2c1.7.8 2.7 2.2 3 4.3",
            Self::Person => "M15.5 8a3.5 3.5 0 1 1-7 0 3.5 3.5 0 0 1 7 0zM5 20c.6-3.4 3.2-5.2 7-5.2s6.4 1.8 7 5.2",
            Self::Phone => "M8.5 3h7A1.5 1.5 0 0 1 17 4.5v15a1.5 1.5 0 0 1-1.5 1.5h-7A1.5 1.5 0 0 1 7 19.5v-15A1.5 1.5 0 0 1 8.5 3zM11 18h2",
            Self::Power => "M12 3.5v8M7.2 6.8a7.5 7.5 0 1 0 9.6 0",
            Self::Program => "M3.5 5h17v14h-17zM7.5 9.5l3 2.5-3 2.5M12.5 15h4",
            Self::Relay => "M12 11.9v.2M8.5 8.5a5 5 0 0 0 0 7M15.5 8.5a5 5 0 0 1 0 7M5.6 5.6a9 9 0 0 0 0 12.8M18.4 5.6a9 9 0 0 1 0 12.8",
            Self::Server => "M4 4.5h16v6H4zM4 13.5h16v6H4zM7.5 7.5h.1M7.5 16.5h.1",
            Self::Shield => "M12 3l7.5 3v5.5c0 4.5-3 8-7.5 9.5-4.5-1.5-7.5-5-7.5-9.5V6zM9 12l2.2 2.2 4-4.2",
            Self::Tablet => "M5 3.5h14v17H5zM11 17.5h2",
            Self::Ticket => "M3.5 6.5h17V10a2 2 0 0 0 0 4v3.5h-17V14a2 2 0 0 0 0-4zM14.5 9v1M14.5 14v1",
        }
    }
}

/// As HTML. Text beside it always says the same, so screen readers skip it.
impl fmt::Display for Icon {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let path = self.path();
        write!(
            f,
            r#"<svg class="icon" viewBox="0 0 24 24" aria-hidden="true"><path d="{path}"/></svg>"#
        )
    }
}

impl askama::filters::HtmlSafe for Icon {}

/// How a state looks. Each has its own colour, and the ones that matter their own sign too.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Tone {
    #[default]
    Neutral,
    Info,
    Good,
    Warning,
    Bad,
}

impl Tone {
    pub(crate) fn class(self) -> &'static str {
        match self {
            Self::Neutral => "neutral",
            Self::Info => "info",
            Self::Good => "good",
            Self::Warning => "warning",
            Self::Bad => "bad",
        }
    }

    pub(crate) fn sign(self) -> Option<Icon> {
        match self {
            Self::Neutral | Self::Info => None,
            Self::Good => Some(Icon::Check),
            Self::Warning | Self::Bad => Some(Icon::Alert),
        }
    }
}
