"""From text to a tree, and the facts of the syntax that both builders and verifier rely on."""
