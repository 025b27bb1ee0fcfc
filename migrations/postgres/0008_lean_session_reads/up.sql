-- A refresh token's row repeats three things about its session that never change, so that a refresh need not read
-- `sessions`. The row still goes when its session does.
ALTER TABLE refresh_tokens ADD account_id BIGINT, ADD scope TEXT, ADD session_ends_at BIGINT;
UPDATE refresh_tokens SET account_id = s.account_id, scope = s.scope, session_ends_at = s.expires_at
FROM sessions s WHERE s.id = session_id;
ALTER TABLE refresh_tokens ALTER account_id SET NOT NULL, ALTER scope SET NOT NULL;

-- Text that only lists show. Out of `sessions`, it leaves that table less than half the size and its tree shallower.
CREATE TABLE session_origins (
    session_id TEXT NOT NULL PRIMARY KEY REFERENCES sessions (id) ON DELETE CASCADE,
    address TEXT,
    user_agent TEXT
);
INSERT INTO session_origins SELECT id, address, user_agent FROM sessions;
ALTER TABLE sessions DROP COLUMN address;
ALTER TABLE sessions DROP COLUMN user_agent;
