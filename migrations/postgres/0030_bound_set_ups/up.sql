-- The session that began the set-up. No other is shown the secret.
ALTER TABLE totp ADD begun_in TEXT;

-- The one address that a code from the old inbox may change to, if its mail has named one.
ALTER TABLE email_tokens ADD wanted_email TEXT;
