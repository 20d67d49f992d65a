"""The sections of the Hardware page."""
