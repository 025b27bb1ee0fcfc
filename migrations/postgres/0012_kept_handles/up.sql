-- Handles that their owners have left, and that only they may take until `expires_at`.
CREATE TABLE kept_handles (
    handle TEXT NOT NULL PRIMARY KEY,
    account_id BIGINT NOT NULL REFERENCES accounts (id) ON DELETE CASCADE,
    -- The change was not made with the main password.
    left_by_app BOOLEAN NOT NULL,
    expires_at BIGINT NOT NULL
);
CREATE INDEX kept_handles_by_account ON kept_handles (account_id);
CREATE INDEX kept_handles_to_sweep ON kept_handles (expires_at);
