"""The server's project notices when a file that mattered changes."""

import time

import pytest

from softline_server.project.project import Project


@pytest.mark.parametrize("is_settled", [False, True])
@pytest.mark.parametrize(
    ("before", "change"),
    [
        ({}, {".prettierrc": "tabWidth: 3"}),
        ({".editorconfig": "[*]\nindent_size=4"}, {".editorconfig": "[*]\nindent_size=3"}),
    ],
)
def test_new_and_changed_settings_are_seen(repo, monkeypatch, before, change, is_settled):
    project, path = Project(str(repo.write(before).path)), str(repo.path / "a.js")
    project.settings(path, "javascript")
    if is_settled:
        time.sleep(0.02)  # Longer than a tick of the file system's clock.
        monkeypatch.setattr("softline_server.project.folders._SETTLED_NANOSECONDS", 0)
    folders = project.folders
    project.refresh()
    project.refresh()
    assert project.folders is folders
    repo.write(change)
    project.refresh()
    assert project.settings(path, "javascript").options.indent_width == 3
