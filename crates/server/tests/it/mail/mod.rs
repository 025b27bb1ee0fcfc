pub mod mail_backends;
