-- The owner has turned the password off. An account that merely has no hash resets by mail alone.
ALTER TABLE accounts ADD COLUMN passwordless BOOLEAN NOT NULL DEFAULT FALSE;

-- The account had no password before the change, and still has the recovery codes that it had then.
ALTER TABLE undo_links ADD COLUMN needs_recovery_code BOOLEAN NOT NULL DEFAULT FALSE;

-- Recovery codes no longer depend on an authenticator app.
ALTER TABLE recovery_codes
    DROP CONSTRAINT recovery_codes_account_id_fkey,
    ADD FOREIGN KEY (account_id) REFERENCES accounts (id) ON DELETE CASCADE;
