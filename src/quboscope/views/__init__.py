"""Results as plain data that a page can draw."""
