-- When to try publishing it; NULL once a directory has it.
ALTER TABLE plc_operations ADD COLUMN publish_at BIGINT;
UPDATE plc_operations SET publish_at = created_at;
CREATE INDEX plc_operations_to_publish ON plc_operations (publish_at) WHERE publish_at IS NOT NULL;

CREATE TABLE imports (
    source_digest TEXT NOT NULL PRIMARY KEY
) WITHOUT ROWID;
