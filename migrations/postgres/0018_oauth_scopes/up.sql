-- The published permission sets that someone has granted. Each is its lexicon's `main`, as JSON.
CREATE TABLE permission_sets (
    nsid TEXT NOT NULL PRIMARY KEY,
    definition TEXT NOT NULL,
    -- When it was last asked for, whether or not its publisher answered.
    checked_at BIGINT NOT NULL,
    fetched_at BIGINT NOT NULL
);
CREATE INDEX permission_sets_to_sweep ON permission_sets (checked_at);

-- Scopes that are too long for an access token, which has the reference in their place.
CREATE TABLE scope_references (
    reference TEXT NOT NULL PRIMARY KEY,
    scope TEXT NOT NULL,
    expires_at BIGINT NOT NULL
);
CREATE INDEX scope_references_to_sweep ON scope_references (expires_at);
