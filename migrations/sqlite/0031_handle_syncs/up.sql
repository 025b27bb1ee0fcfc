-- Accounts whose DID document may not state their handle.
CREATE TABLE handle_syncs (
    account_id BIGINT NOT NULL PRIMARY KEY REFERENCES accounts (id) ON DELETE CASCADE,
    due_at BIGINT NOT NULL
);
CREATE INDEX handle_syncs_due ON handle_syncs (due_at);
