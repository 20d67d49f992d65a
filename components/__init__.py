"""The views that the pages are made of. Their JavaScript is in static/."""
