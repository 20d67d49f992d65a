"""Judgements that set the states of a model against the problem itself."""
