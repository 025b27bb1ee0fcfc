-- For a deletion: the signing key of the repository that it is meant for. A later one has another.
ALTER TABLE host_tasks ADD COLUMN signing_key TEXT;
UPDATE host_tasks SET signing_key = (
    SELECT signing_key FROM accounts WHERE accounts.did = host_tasks.did AND accounts.status = 'deleted'
) WHERE kind = 'deletion';
