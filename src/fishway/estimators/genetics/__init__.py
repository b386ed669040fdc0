"""Estimators that work on genotypes."""
