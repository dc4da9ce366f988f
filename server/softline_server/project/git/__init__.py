"""What git knows of a project: changed lines, staged files and attributes."""
