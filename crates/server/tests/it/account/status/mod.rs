mod bulk;
pub mod deletion_deadline;
pub mod lifecycle;
pub mod moderation;
