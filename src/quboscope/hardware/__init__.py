"""Chips, and how a model fits on one."""
