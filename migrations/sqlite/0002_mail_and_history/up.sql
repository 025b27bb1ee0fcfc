CREATE TABLE email_tokens (
    account_id BIGINT NOT NULL REFERENCES accounts (id) ON DELETE CASCADE,
    purpose TEXT NOT NULL,
    token_digest TEXT NOT NULL UNIQUE,
    code_digest TEXT NOT NULL,
    expires_at BIGINT NOT NULL,
    code_expires_at BIGINT NOT NULL,
    wrong_guesses BIGINT NOT NULL,
    new_email TEXT,
    PRIMARY KEY (account_id, purpose)
);
CREATE INDEX email_tokens_by_code ON email_tokens (code_digest);
CREATE INDEX email_tokens_to_sweep ON email_tokens (expires_at);

CREATE TABLE outbox (
    id TEXT NOT NULL PRIMARY KEY,
    account_id BIGINT NOT NULL REFERENCES accounts (id) ON DELETE CASCADE,
    -- That of the token in the mail; NULL for a notice.
    purpose TEXT,
    sealed_message TEXT NOT NULL,
    attempts BIGINT NOT NULL,
    -- A sender claims a mail by moving this past the time that a send can take.
    due_at BIGINT NOT NULL,
    expires_at BIGINT NOT NULL
);
CREATE INDEX outbox_by_account ON outbox (account_id);
CREATE INDEX outbox_by_due ON outbox (due_at);

CREATE TABLE events (
    seq INTEGER PRIMARY KEY,
    did TEXT NOT NULL,
    kind TEXT NOT NULL,
    handle TEXT,
    status TEXT NOT NULL,
    created_at BIGINT NOT NULL
);

CREATE TABLE audit_log (
    id INTEGER PRIMARY KEY,
    account_id BIGINT REFERENCES accounts (id) ON DELETE CASCADE,
    action TEXT NOT NULL,
    actor TEXT NOT NULL,
    detail TEXT,
    address TEXT,
    user_agent TEXT,
    created_at BIGINT NOT NULL
);
CREATE INDEX audit_log_by_account ON audit_log (account_id, id);
CREATE INDEX audit_log_by_action ON audit_log (account_id, action, id);
CREATE INDEX audit_log_to_sweep ON audit_log (created_at);

CREATE TABLE counters (
    key_digest TEXT NOT NULL PRIMARY KEY,
    hits BIGINT NOT NULL,
    resets_at BIGINT NOT NULL
) WITHOUT ROWID;
CREATE INDEX counters_to_sweep ON counters (resets_at);
