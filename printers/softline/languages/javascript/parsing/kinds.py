"""Spelling out sets of kinds and keywords."""

from __future__ import annotations


def words(listing: str) -> frozenset[str]:
    return frozenset(listing.split())
