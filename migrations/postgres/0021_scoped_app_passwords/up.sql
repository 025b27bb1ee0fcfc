-- OAuth permissions, separated by spaces. NULL for an app password without limits of its own.
ALTER TABLE app_passwords ADD COLUMN scope TEXT;
