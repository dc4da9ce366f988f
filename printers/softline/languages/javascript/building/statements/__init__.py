"""The layouts of statements, imports and exports."""
