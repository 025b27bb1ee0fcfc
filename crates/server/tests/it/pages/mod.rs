pub mod account_pages;
pub mod bluesky_app;
pub mod browser_accounts;
pub mod languages;
pub mod operator_page;
pub mod table;
