"""What marks a text as a template of Django, Jinja or their like."""

TEMPLATE_TAG = r"\{%[-+]?\s*\w(?>[^%{]|%(?!\})|\{(?!%))*+%\}"
