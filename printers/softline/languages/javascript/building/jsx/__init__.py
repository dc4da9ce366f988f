"""The layouts of JSX."""
