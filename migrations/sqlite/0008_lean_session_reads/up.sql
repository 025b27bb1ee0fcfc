-- A refresh token's row repeats three things about its session that never change, so that a refresh need not read
-- `sessions`. The row still goes when its session does.
CREATE TABLE refresh_tokens_with_terms (
    session_id TEXT NOT NULL REFERENCES sessions (id) ON DELETE CASCADE,
    jti TEXT NOT NULL,
    issued_at BIGINT NOT NULL,
    expires_at BIGINT NOT NULL,
    grace_until BIGINT,
    account_id BIGINT NOT NULL,
    scope TEXT NOT NULL,
    session_ends_at BIGINT,
    PRIMARY KEY (session_id, jti)
) WITHOUT ROWID;
INSERT INTO refresh_tokens_with_terms
SELECT t.*, s.account_id, s.scope, s.expires_at FROM refresh_tokens t JOIN sessions s ON s.id = t.session_id;
DROP TABLE refresh_tokens;
ALTER TABLE refresh_tokens_with_terms RENAME TO refresh_tokens;
CREATE INDEX refresh_tokens_to_sweep ON refresh_tokens (grace_until) WHERE grace_until IS NOT NULL;
-- The `sqlite3` shell ignores foreign keys unless told otherwise. A session deleted there must stop refreshing too.
CREATE TRIGGER refresh_tokens_follow_sessions AFTER DELETE ON sessions BEGIN
    DELETE FROM refresh_tokens WHERE session_id = old.id;
END;

-- Text that only lists show. Out of `sessions`, it leaves that table less than half the size and its tree shallower.
CREATE TABLE session_origins (
    session_id TEXT NOT NULL PRIMARY KEY REFERENCES sessions (id) ON DELETE CASCADE,
    address TEXT,
    user_agent TEXT
) WITHOUT ROWID;
INSERT INTO session_origins SELECT id, address, user_agent FROM sessions;
ALTER TABLE sessions DROP COLUMN address;
ALTER TABLE sessions DROP COLUMN user_agent;
