ALTER TABLE accounts ADD COLUMN email_factor BOOLEAN NOT NULL DEFAULT FALSE;

CREATE TABLE totp (
    account_id BIGINT NOT NULL PRIMARY KEY REFERENCES accounts (id) ON DELETE CASCADE,
    sealed_secret TEXT NOT NULL,
    confirmed BOOLEAN NOT NULL,
    last_step BIGINT NOT NULL
);

CREATE TABLE recovery_codes (
    account_id BIGINT NOT NULL REFERENCES totp (account_id) ON DELETE CASCADE,
    code_digest TEXT NOT NULL,
    PRIMARY KEY (account_id, code_digest)
) WITHOUT ROWID;
