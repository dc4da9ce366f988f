import json

import nbformat
import pytest

from softline import FormatError, Options, format_text
from softline.document import Document
from softline.languages.notebook import NOTEBOOK, PYTHON_CELL


def code(source, **metadata):
    return nbformat.v4.new_code_cell(source, metadata=metadata)


def notebook(*cells, **metadata):
    return nbformat.writes(nbformat.v4.new_notebook(cells=list(cells), metadata=metadata))


def sources(text):
    return ["".join(cell["source"]) for cell in json.loads(text)["cells"]]


def cell(source, style):
    return format_text(source, "python-cell", Options(python_style=style))


@pytest.mark.parametrize("style", ["black", "ruff"])
@pytest.mark.parametrize(
    ("source", "expected"),
    [
        ("\n\nn=1\n\n", "n = 1"),
        ("  \n", ""),
        ("draw( n ) ;  # quiet\n# done\n", "draw(n);  # quiet\n# done"),
        ("a( );\nb( )", "a()\nb()"),
        ("%env  A=1\nn=1", "%env  A=1\nn = 1"),
        ("if n:\n  !du  -s\n  ?n\nn=1", "if n:\n    !du  -s\n    ?n\nn = 1"),
        ("a , b=!du  -s\n_m=a", "a, b = !du  -s\n_m = a"),
        ("%%timeit -r  2\nn=1;", "%%timeit -r  2\nn = 1;"),
        ("n=(7\n  % 2)\ns='''\n%d\n'''", 'n = 7 % 2\ns = """\n%d\n"""'),
        ("# setup\n%%bash\nn=1", None),
        ("ls -l\nn=1", None),
        ("n=1\npip install rich", None),
        ("  n=1", None),
    ],
)
def test_both_styles_keep_what_ipython_adds(source, expected, style):
    assert cell(source, style) == (source if expected is None else expected)


@pytest.mark.parametrize(
    ("source", "ruff", "black"),
    [
        ("while n: draw( );", "while n:\n    draw()", "while n:\n    draw();"),
        ('""" Notes """\nn=1', '""" Notes """\nn = 1', '"""Notes"""\n\nn = 1'),
        ("#note\n", "# note\n", "# note"),
        ("!du  \nn=1", "!du  \nn = 1", "!du\nn = 1"),
        ("draw?\nn=1", "draw?\nn = 1", None),
        ("!du \\\n  -s\nn=1", "!du \\\n  -s\nn = 1", None),
        ("%%debug\nn=1", "%%debug\nn = 1", None),
        ("history\nn=1", None, "history\nn = 1"),
    ],
)
def test_where_the_styles_differ(source, ruff, black):
    assert (cell(source, "ruff"), cell(source, "black")) == (ruff or source, black or source)


def test_a_magic_is_never_put_in_parentheses():
    source = "result_of_the_listing=!ls"
    assert format_text(source, "python-cell", Options(line_width=26)) == source


def test_only_python_cells_change_and_the_notebook_stays_valid():
    text = notebook(
        nbformat.v4.new_markdown_cell("n=1"),
        code("n=1\nm=2"),
        code("n=1", vscode={"languageId": "sql"}),
        code("\n"),
    )
    result = format_text(text, "notebook", Options(embedded="off"))
    nbformat.validate(nbformat.reads(result, 4))
    assert sources(result) == ["n=1", "n = 1\nm = 2", "n=1", ""]
    assert result == text.replace('"n=1\\n"', '"n = 1\\n"').replace("m=2", "m = 2").replace(
        '[\n    "\\n"\n   ]', "[]"
    )


def test_a_kernel_in_another_language_is_left():
    text = notebook(code("n=1"), language_info={"name": "R"})
    assert format_text(text, "notebook") == text


@pytest.mark.parametrize(
    ("source", "expected"),
    [
        (r'''"a='\u00e9\/';b=1"''', r'"a = \"\u00e9\/\"\nb = 1"'),
        ("""["a='é';b=1"]""", r'["a = \"é\"\n","b = 1"]'),
        (r'[ "a=1\r\n" , "b=1" ]', r'[ "a = 1\r\n" , "b = 1" ]'),
    ],
)
def test_the_json_keeps_its_spelling(source, expected):
    frame = '{"z":1.50,\t"cells":[{"source":%s,"cell_type":"code"}]} '
    assert format_text(frame % source, "notebook") == frame % expected


@pytest.mark.parametrize("style", ["black", "ruff"])
def test_a_broken_cell_is_named(style):
    text = notebook(nbformat.v4.new_markdown_cell(""), code("'a'\n%pwd\nn = = 1"))
    with pytest.raises(FormatError, match="cell 2, at 3:") as error:
        format_text(text, "notebook", Options(python_style=style))
    assert "n = = 1" in text.splitlines()[error.value.line - 1]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ('{"cells": [}', "1:12: not a notebook: expecting value"),
        ('{"worksheets": []}', "not a notebook of format 4"),
        ('{"cells": [{"cell_type": "code", "source": 1}]}', "cell 1: its `source` is not text"),
        ("1" * 5000, "not a notebook"),
    ],
    ids=range(4),
)
def test_what_is_no_notebook_is_refused(text, cause):
    with pytest.raises(FormatError, match=cause):
        format_text(text, "notebook")


@pytest.mark.parametrize(
    ("before", "after"),
    [("n = 1", "n = 2"), ("f();", "f()"), ("!a  b", "!a b"), ("%%sh\nn=1", "%%sh\nn = 1")],
)
def test_verification_catches_sabotage(before, after):
    context = Document("notebook").formatter.context("")
    assert PYTHON_CELL.differences(before, after, context)
    text = notebook(code("pass"))
    old, new = (text.replace('"pass"', json.dumps(it)) for it in (before, after))
    assert NOTEBOOK.differences(*(NOTEBOOK.parse(it, None) for it in (old, new)), context)


def test_verification_sees_a_change_outside_the_sources():
    text = notebook(code("pass"))
    trees = [NOTEBOOK.parse(it, None) for it in (text, text.replace("null", "1"))]
    assert NOTEBOOK.differences(*trees, Document("notebook").formatter.context(text))


def test_a_range_formats_the_cells_that_it_touches():
    text = notebook(code("n=1"), code("m=2"))
    line = text[: text.index("m=2")].count("\n") + 1
    assert sources(Document("notebook").format(text, [(line, line)]).text) == ["n=1", "m = 2"]
    assert Document("python-cell").format("n=1\nm=2", [(1, 1)]).text == "n = 1\nm = 2"
