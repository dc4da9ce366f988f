"""Real headless Neovim, with the configuration in `editors/neovim`."""

import json
import os
import subprocess

from support.workspace import BIN, PATH_WITH_BIN, ROOT

PRELUDE = """
vim.opt.runtimepath:prepend(os.getenv("PLUGIN"))
vim.cmd("filetype plugin on")
%s
vim.cmd.edit("main.py")
assert(vim.wait(60000, function() return #vim.lsp.get_clients({ bufnr = 0 }) > 0 end), "no server")
local function keys(typed) vim.api.nvim_feedkeys(vim.keycode(typed), "ntx", false) end
local function lines() return vim.api.nvim_buf_get_lines(0, 0, -1, true) end
local seen = {}
%s
vim.fn.writefile({ vim.json.encode(seen) }, "seen.json")
vim.cmd("qall!")
"""
ON_SAVE = 'require("softline").setup({ format_on_save = true, timeout_ms = 60000 })'
ENABLE = 'vim.lsp.enable("softline")'


def neovim(repo, setup, script):
    repo.write({"script.lua": PRELUDE % (setup, script)})
    homes = {f"XDG_{kind}_HOME": str(repo.path / ".xdg") for kind in ("STATE", "DATA", "CACHE")}
    done = subprocess.run(
        [BIN / "nvim", "--clean", "--headless", "-n", "-c", "luafile script.lua", "-c", "cquit"],
        cwd=repo.path,
        env={**os.environ, **homes, "PATH": PATH_WITH_BIN, "PLUGIN": str(ROOT / "editors/neovim")},
        capture_output=True,
        text=True,
        timeout=120,
    )
    assert done.returncode == 0, done.stderr
    return json.loads(repo.read("seen.json"))


def test_format_on_save_keeps_the_cursor_marks_folds_and_one_undo_step(repo):
    function = "def f( a,b ):\n  first=1\n  return {'é😀':a,'k':  needle}\n"
    repo.write({"main.py": f"import os\n\n{function}\n\n\n\nmarked=2\n"})
    seen = neovim(
        repo,
        ON_SAVE,
        """
        keys("Goadded=3<Esc>")
        keys("10Gma3Gzf2jzo/needle<CR>")
        seen.before = lines()
        vim.cmd.write()
        seen.word = vim.fn.expand("<cword>")
        seen.marked = vim.fn.getline("'a")
        keys("zM")
        seen.fold = vim.fn.getline(vim.fn.foldclosed("."), vim.fn.foldclosedend("."))
        keys("u")
        seen.undone = lines()
        """,
    )
    assert repo.read("main.py") == (
        'import os\n\n\ndef f(a, b):\n    first = 1\n    return {"é😀": a, "k": needle}\n\n\n'
        "marked = 2\nadded = 3\n"
    )
    assert seen["word"] == "needle"
    assert seen["marked"] == "marked = 2"
    assert seen["fold"] == repo.read("main.py").split("\n")[3:6]
    assert seen["undone"] == seen["before"]


def test_selections_and_gq_format_only_their_lines_and_saving_alone_does_not(repo):
    repo.write({"main.py": "a=1\nb=2\nc=3\nd=4\ne=5\n"})
    seen = neovim(
        repo,
        ENABLE,
        """
        vim.keymap.set("x", "F", function() vim.lsp.buf.format({ timeout_ms = 60000 }) end)
        keys("5Gma")
        vim.api.nvim_feedkeys(vim.keycode("2GVF<Esc>"), "mtx", false)
        keys("4Ggqq")
        vim.cmd.write()
        seen.marked = vim.fn.getline("'a")
        keys("u")
        seen.undone = lines()
        """,
    )
    assert repo.read("main.py") == "a=1\nb = 2\nc=3\nd = 4\ne=5\n"
    assert seen == {"marked": "e=5", "undone": ["a=1", "b = 2", "c=3", "d=4", "e=5"]}


def test_checkhealth(repo):
    repo.write({"main.py": "a = 1\n"})
    seen = neovim(repo, ON_SAVE, 'vim.cmd("checkhealth softline"); seen.report = lines()')
    report = "\n".join(seen["report"])
    assert "OK softline 0." in report
    assert "OK The server is running" in report
    assert "ERROR" not in report
