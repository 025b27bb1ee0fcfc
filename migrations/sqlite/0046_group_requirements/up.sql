-- requirement is how its members must sign in, once grace_days have passed.
CREATE TABLE account_groups (
    name TEXT NOT NULL PRIMARY KEY,
    requirement TEXT,
    grace_days BIGINT NOT NULL
);
INSERT INTO account_groups (name, grace_days) SELECT DISTINCT group_name, 0 FROM group_members;

-- Both are set while the group has a requirement: when it binds this member, and when to look next.
ALTER TABLE group_members ADD COLUMN due_at BIGINT;
ALTER TABLE group_members ADD COLUMN check_at BIGINT;
CREATE INDEX group_members_to_check ON group_members (check_at) WHERE check_at IS NOT NULL;
