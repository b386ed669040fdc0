"""From the tables of spawning ground surveys to rows of estimates."""
