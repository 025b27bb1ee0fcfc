pub mod changes;
pub mod lookup;
pub mod pds_refusals;
pub mod published_handles;
