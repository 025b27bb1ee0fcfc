pub mod addresses;
pub mod corrected_addresses;
pub mod email_domains;
pub mod login_notices;
pub mod required_confirmation;
pub mod slips;
