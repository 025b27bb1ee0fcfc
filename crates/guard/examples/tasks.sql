-- A task list in which each user sees and changes only their own rows.

DO $$ BEGIN
    CREATE ROLE task_user NOLOGIN;
EXCEPTION WHEN duplicate_object THEN NULL;
END $$;

-- For callers without a token. It is granted nothing.
DO $$ BEGIN
    CREATE ROLE task_visitor NOLOGIN;
EXCEPTION WHEN duplicate_object THEN NULL;
END $$;

GRANT task_user, task_visitor TO CURRENT_USER;

CREATE TABLE tasks (
    id integer GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    -- Outside a session the setting is '' or NULL, and neither may own a row.
    owner text NOT NULL DEFAULT nullif(current_setting('jwt.claims.sub', true), ''),
    title text NOT NULL,
    done boolean NOT NULL DEFAULT false
);

ALTER TABLE tasks ENABLE ROW LEVEL SECURITY;
CREATE POLICY own_tasks ON tasks USING (owner = nullif(current_setting('jwt.claims.sub', true), ''));
GRANT SELECT, INSERT, UPDATE, DELETE ON tasks TO task_user;
