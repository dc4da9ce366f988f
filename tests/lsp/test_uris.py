"""URIs and paths as each system spells them. Windows is played by `ntpath`."""

import ntpath
import posixpath

import pytest

from softline_server.lsp.uris import identity, nearest_holder, path_of
from support.lsp import apply


@pytest.mark.parametrize(
    ("paths", "uri", "path"),
    [
        (ntpath, "file:///c%3A/my%20code/%C3%A9.py", "C:\\my code\\é.py"),
        (ntpath, "file:///C:/code/a.py", "C:\\code\\a.py"),
        (ntpath, "file:/c:/code/a.py", "C:\\code\\a.py"),
        (ntpath, "file://C:/code/a.py", "C:\\code\\a.py"),
        (ntpath, "file:///C:%5Ccode%5Ca.py", "C:\\code\\a.py"),
        (ntpath, "file://wsl%24/Debian/a.py", "\\\\wsl$\\Debian\\a.py"),
        (ntpath, "vscode-notebook-cell:/c%3A/a.ipynb#W0s", "C:\\a.ipynb"),
        (posixpath, "FILE://localhost/a;b/c%23.py", "/a;b/c#.py"),
        (posixpath, "file:///a/%E9.py", "/a/\udce9.py"),
        (posixpath, "file:///a%00.py", None),
        (posixpath, "untitled:/a.py", None),
    ],
)
def test_the_path_of_a_uri(paths, uri, path):
    assert path_of(uri, paths) == path


def test_windows_ignores_case():
    assert identity("file:///c%3A/Code/a.py", ntpath) == identity("file:///C:/code/a.py", ntpath)
    assert identity("file:///Code/a.py", posixpath) != identity("file:///code/a.py", posixpath)
    folders = ["C:\\", "C:\\Code", "C:\\Code\\a", "D:\\Code\\api"]
    assert nearest_holder(folders, "C:\\code\\api\\a.py", ntpath) == "C:\\code"


def test_a_document_is_the_same_under_another_spelling(client):
    client.open("file:///c%3A/my%20code/a.py", "a=1")
    assert apply("a=1", client.edits("file:///c:/my code/a.py")) == "a = 1\n"
