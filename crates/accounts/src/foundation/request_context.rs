use std::net::{IpAddr, Ipv4Addr, Ipv6Addr};

use pds_i18n::Language;
use pds_types::{Did, text};

/// Who is acting, as the audit log names them.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Actor {
    /// The account's owner, or someone trying to be.
    User,
    /// A holder of the admin password.
    Admin,
    /// The moderation service.
    Moderator,
    /// The admin of a host, as its event stream has told us.
    Host,
    /// The command line, or the console.
    Operator,
    /// Background work.
    System,
}

impl Actor {
    pub const ALL: [Self; 6] = [
        Self::User,
        Self::Operator,
        Self::Admin,
        Self::Moderator,
        Self::Host,
        Self::System,
    ];

    pub fn as_str(self) -> &'static str {
        match self {
            Self::User => "user",
            Self::Admin => "admin",
            Self::Moderator => "moderator",
            Self::Host => "host",
            Self::Operator => "operator",
            Self::System => "system",
        }
    }
}

/// Who is asking, and from where.
#[derive(Debug, Clone)]
pub struct RequestContext {
    pub actor: Actor,
    pub address: Option<IpAddr>,
    /// As sent; see [`Self::shown_user_agent`].
    pub user_agent: Option<String>,
    /// False for the operator, and for callers that bypass the rate limits.
    pub limited: bool,
    /// Who is using the console.
    pub operator: Option<Did>,
    /// The best of ours that the caller has asked for.
    pub language: Option<Language>,
}

impl RequestContext {
    pub const OPERATOR: Self = Self {
        actor: Actor::Operator,
        address: None,
        user_agent: None,
        limited: false,
        operator: None,
        language: None,
    };
    pub const SYSTEM: Self = Self {
        actor: Actor::System,
        address: None,
        user_agent: None,
        limited: false,
        operator: None,
        language: None,
    };

    /// What a per-address limit counts by. An IPv6 client has a whole /64 to choose from.
    pub fn network(&self) -> IpAddr {
        self.prefix(32, 64)
    }

    /// What a home connection is given.
    pub(crate) fn home_network(&self) -> IpAddr {
        self.prefix(32, 56)
    }

    /// What one customer can easily rent.
    pub fn widest_network(&self) -> IpAddr {
        self.prefix(24, 48)
    }

    fn prefix(&self, v4_bits: u32, v6_bits: u32) -> IpAddr {
        match self.address.unwrap_or(Ipv6Addr::UNSPECIFIED.into()) {
            IpAddr::V4(address) => {
                Ipv4Addr::from_bits(address.to_bits() & u32::MAX << (32 - v4_bits)).into()
            }
            IpAddr::V6(address) => {
                Ipv6Addr::from_bits(address.to_bits() & u128::MAX << (128 - v6_bits)).into()
            }
        }
    }

    pub(crate) fn shown_address(&self) -> Option<String> {
        self.address.map(|address| address.to_string())
    }

    pub(crate) fn shown_user_agent(&self) -> Option<String> {
        self.user_agent
            .as_deref()
            .map(|agent| text::printable(agent, 200))
    }
}
