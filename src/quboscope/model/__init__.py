"""A QUBO that keeps its terms and rows apart, so that weights come last."""
