-- Why the last attempt failed.
ALTER TABLE host_tasks ADD COLUMN last_error TEXT;
