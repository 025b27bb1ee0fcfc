CREATE TABLE hosts (
    did TEXT NOT NULL PRIMARY KEY,
    url TEXT NOT NULL UNIQUE,
    sealed_admin_password TEXT NOT NULL,
    open BOOLEAN NOT NULL,
    accounts BIGINT NOT NULL,
    created_at BIGINT NOT NULL
);

-- Both are part of the account's tokens and DID document, so each request would otherwise need a join.
ALTER TABLE accounts ADD COLUMN host_did TEXT;
ALTER TABLE accounts ADD COLUMN host_url TEXT;

CREATE TABLE host_tasks (
    did TEXT NOT NULL,
    kind TEXT NOT NULL,
    host_did TEXT NOT NULL REFERENCES hosts (did) ON DELETE CASCADE,
    version TEXT NOT NULL,
    attempts BIGINT NOT NULL,
    due_at BIGINT NOT NULL,
    PRIMARY KEY (did, kind)
);
CREATE INDEX host_tasks_by_due ON host_tasks (due_at);
CREATE INDEX host_tasks_by_host ON host_tasks (host_did);
