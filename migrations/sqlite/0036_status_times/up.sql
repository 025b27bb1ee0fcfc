-- What a host announced before this time is out of date. NULL if the status has never changed here.
ALTER TABLE accounts ADD COLUMN status_changed_at BIGINT;
UPDATE accounts SET status_changed_at = CAST(strftime('%s', 'now') AS INTEGER) * 1000 WHERE status <> 'active';
