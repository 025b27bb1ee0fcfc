-- A session has one row. The tokens that are still in their grace are listed in it, as JSON pairs of a `jti` and the
-- end of its grace, so that a rotation adds no row and leaves nothing to sweep.
CREATE TABLE one_for_each_session (
    session_id TEXT NOT NULL PRIMARY KEY REFERENCES sessions (id) ON DELETE CASCADE,
    jti TEXT NOT NULL,
    issued_at BIGINT NOT NULL,
    expires_at BIGINT NOT NULL,
    account_id BIGINT NOT NULL,
    scope TEXT NOT NULL,
    session_ends_at BIGINT,
    replaced TEXT NOT NULL
) WITHOUT ROWID;
INSERT INTO one_for_each_session
SELECT session_id, jti, issued_at, expires_at, account_id, scope, session_ends_at, (
    SELECT json_group_array(json_array(earlier.jti, earlier.grace_until) ORDER BY earlier.grace_until)
    FROM refresh_tokens earlier WHERE earlier.session_id = latest.session_id AND earlier.grace_until IS NOT NULL
)
FROM refresh_tokens latest WHERE grace_until IS NULL;
DROP TRIGGER refresh_tokens_follow_sessions;
DROP TABLE refresh_tokens;
ALTER TABLE one_for_each_session RENAME TO refresh_tokens;
-- The `sqlite3` shell ignores foreign keys unless told otherwise. A session deleted there must stop refreshing too.
CREATE TRIGGER refresh_tokens_follow_sessions AFTER DELETE ON sessions BEGIN
    DELETE FROM refresh_tokens WHERE session_id = old.id;
END;
