"""Real Emacs, with the lines that the manual gives."""

import os
import re
import shutil
import subprocess

import pytest

from support.workspace import PATH_WITH_BIN, ROOT

EMACS = ["emacs", "--batch", "--eval", "(package-initialize)"]
SAVE = """
(setq eglot-sync-connect t make-backup-files nil)
(dolist (name '("a.py" "b.js" "c.css"))
  (find-file name)
  (apply #'eglot (eglot--guess-contact))
  (goto-char (point-min))
  (insert "\\n")
  (save-buffer))
"""


def test_eglot_formats_on_save(repo):
    asking = [*EMACS, "--eval", "(require 'eglot)"]
    if not shutil.which("emacs") or subprocess.run(asking, capture_output=True).returncode:
        pytest.skip("needs Emacs with Eglot")
    lines = re.search(r"(?s)```elisp\n(.*?)```", (ROOT / "docs/editors.md").read_text())[1]
    texts = {"a.py": "a='é😀';b=2", "b.js": "f( 'a' )\r\n", "c.css": "a{top:0}\n"}
    repo.write({**texts, "script.el": lines + SAVE})
    done = subprocess.run(
        [*EMACS, "-l", "script.el"],
        cwd=repo.path,
        env={**os.environ, "PATH": PATH_WITH_BIN, "LC_ALL": "C.UTF-8"},
        capture_output=True,
        text=True,
        timeout=120,
    )
    assert done.returncode == 0, done.stderr
    expected = ['a = "é😀"\nb = 2\n', 'f("a");\r\n', "a {\n  top: 0;\n}\n"]
    assert list(map(repo.read, texts)) == expected
