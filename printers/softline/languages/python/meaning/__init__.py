"""The verifier: whether two trees mean the same."""
