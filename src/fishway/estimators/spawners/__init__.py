"""Spawner abundance from spawning ground surveys, after WDFW's fall Chinook method."""
