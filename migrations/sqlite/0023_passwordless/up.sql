-- The owner has turned the password off. An account that merely has no hash resets by mail alone.
ALTER TABLE accounts ADD COLUMN passwordless BOOLEAN NOT NULL DEFAULT FALSE;

-- The account had no password before the change, and still has the recovery codes that it had then.
ALTER TABLE undo_links ADD COLUMN needs_recovery_code BOOLEAN NOT NULL DEFAULT FALSE;

-- Recovery codes no longer depend on an authenticator app.
CREATE TABLE new_recovery_codes (
    account_id BIGINT NOT NULL REFERENCES accounts (id) ON DELETE CASCADE,
    code_digest TEXT NOT NULL,
    PRIMARY KEY (account_id, code_digest)
) WITHOUT ROWID;
INSERT INTO new_recovery_codes SELECT account_id, code_digest FROM recovery_codes;
DROP TABLE recovery_codes;
ALTER TABLE new_recovery_codes RENAME TO recovery_codes;
