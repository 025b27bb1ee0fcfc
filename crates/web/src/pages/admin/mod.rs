//! The operator's console.

pub mod account;
mod account_ways;
pub mod accounts;
pub mod apps;
pub mod audit;
pub mod bulk;
pub mod code;
mod filter;
pub mod groups;
pub mod invites;
mod naming;
pub mod overview;
mod pager;
mod tiles;
