from softline import FormatError
from softline.document import Document
from softline.engine.edits import apply_edits


def outcome(document, text, lines=None):
    """All that a caller can see of one run: its result, or its error."""
    try:
        result = document.format(text, lines)
    except FormatError as error:
        return str(error)
    return result.text, result.edits, result.skipped


def cold_outcome(language, text, lines=None, options=None):
    """With nothing remembered. The command line keeps no units, so only its edits may differ."""
    editor = outcome(Document(language, options), text, lines)
    command = outcome(Document(language, options, reuse=False), text, lines)
    if isinstance(editor, str):
        assert command == editor
    else:
        assert (command[0], apply_edits(text, command[1]), command[2]) == (editor[0], *editor[::2])
    return editor
