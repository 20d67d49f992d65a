"""Measures the speed and quality targets, each beside its baseline in the same run."""
