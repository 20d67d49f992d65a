"""The formula language: from a TOML text to a model."""
