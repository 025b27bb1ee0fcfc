-- The "this was not me" link of a mail about a new address or second factor, with what it puts back.
CREATE TABLE undo_links (
    id INTEGER PRIMARY KEY,
    account_id BIGINT NOT NULL REFERENCES accounts (id) ON DELETE CASCADE,
    token_digest TEXT NOT NULL UNIQUE,
    email TEXT NOT NULL,
    email_confirmed_at BIGINT,
    email_factor BOOLEAN NOT NULL,
    -- Whether an authenticator was added with the change, or has been since.
    removes_authenticator BOOLEAN NOT NULL,
    -- `email` was replaced without its approval. It is kept for the account, which cannot be deleted or moved.
    holds_account BOOLEAN NOT NULL,
    expires_at BIGINT NOT NULL
);
CREATE INDEX undo_links_by_account ON undo_links (account_id);
CREATE INDEX undo_links_by_email ON undo_links (email);
CREATE INDEX undo_links_to_sweep ON undo_links (expires_at);
