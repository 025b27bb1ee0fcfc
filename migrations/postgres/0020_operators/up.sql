-- Accounts that may use the operator's page. Whoever loses their authenticator app stops being one.
CREATE TABLE operators (
    account_id BIGINT NOT NULL PRIMARY KEY REFERENCES totp (account_id) ON DELETE CASCADE
);

-- Their browser sessions that have given a code from that app, and until when that counts.
CREATE TABLE operator_sessions (
    session_id TEXT NOT NULL PRIMARY KEY REFERENCES sessions (id) ON DELETE CASCADE,
    expires_at BIGINT NOT NULL
);

-- Which operator it was, for a change that was made on that page.
ALTER TABLE audit_log ADD COLUMN operator_did TEXT;
