-- Whether the owner is mailed about a login from a new browser or place.
ALTER TABLE accounts ADD COLUMN login_notices BOOLEAN NOT NULL DEFAULT TRUE;
