"""What marks a text as a template of Django, Jinja or their like."""

TEMPLATE_TAG = r"\{%[-+]?\s*\w(?>[^%{]|%(?!\})|\{(?!%))*+%\}"

SLOT = "softline_slot_"
"""With a number and `_` after it, what stands for a `${…}` in the HTML of a JavaScript template."""
