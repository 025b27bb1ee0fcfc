-- The last event of its stream that we have dealt with.
ALTER TABLE hosts ADD COLUMN event_cursor BIGINT NOT NULL DEFAULT 0;
-- In bytes, as it last told us.
ALTER TABLE hosts ADD COLUMN blob_upload_limit BIGINT;
