CREATE TABLE oauth_requests (
    id_digest TEXT NOT NULL PRIMARY KEY,
    terms TEXT NOT NULL,
    expires_at BIGINT NOT NULL
);
CREATE INDEX oauth_requests_by_expiry ON oauth_requests (expires_at);

CREATE TABLE oauth_grants (
    session_id TEXT NOT NULL PRIMARY KEY REFERENCES sessions (id) ON DELETE CASCADE,
    client_id TEXT NOT NULL,
    terms TEXT NOT NULL,
    code_digest TEXT NOT NULL UNIQUE,
    refresh_digest TEXT,
    issued_at BIGINT
);
