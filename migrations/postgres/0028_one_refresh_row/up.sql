-- A session has one row. The tokens that are still in their grace are listed in it, as JSON pairs of a `jti` and the
-- end of its grace, so that a rotation adds no row and leaves nothing to sweep.
ALTER TABLE refresh_tokens ADD replaced TEXT NOT NULL DEFAULT '[]';
UPDATE refresh_tokens SET replaced = earlier.list
FROM (
    SELECT session_id, json_agg(json_build_array(jti, grace_until) ORDER BY grace_until)::text AS list
    FROM refresh_tokens WHERE grace_until IS NOT NULL GROUP BY session_id
) earlier
WHERE refresh_tokens.session_id = earlier.session_id AND grace_until IS NULL;
DELETE FROM refresh_tokens WHERE grace_until IS NOT NULL;
ALTER TABLE refresh_tokens DROP COLUMN grace_until, DROP CONSTRAINT refresh_tokens_pkey, ADD PRIMARY KEY (session_id);
-- A rotation then changes no indexed column. With room in its page, it writes to no index.
ALTER TABLE refresh_tokens SET (fillfactor = 85);
