"""Fits of trap and release-group studies."""
