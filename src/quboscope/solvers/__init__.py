"""Exact solvers and samplers. They see a model, never the problem behind it."""
