"""Checks that the programs which really read a file make the same of it after formatting."""
