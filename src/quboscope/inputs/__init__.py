"""What the user brings: graphs, matrices, samples and files."""
