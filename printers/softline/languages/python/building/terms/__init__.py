"""A logical line as a tree of terms: its tokens as they will be spelled, with no layout."""
