from softline import FormatError


def outcome(document, text, lines=None):
    """All that a caller can see of one run: its result, or its error."""
    try:
        result = document.format(text, lines)
    except FormatError as error:
        return str(error)
    return result.text, result.edits, result.skipped
