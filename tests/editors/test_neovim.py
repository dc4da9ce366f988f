"""Real headless Neovim, with the configuration in `editors/neovim`."""

import json
import os
import shutil
import subprocess

import pytest

from support.workspace import PATH_WITH_BIN, ROOT


def has_neovim(version):
    ask = ["nvim", "--clean", "--headless", "-c", f"execute 'cquit' !has('nvim-{version}')"]
    return shutil.which("nvim") and not subprocess.run(ask, stdin=subprocess.DEVNULL).returncode


pytestmark = pytest.mark.skipif(not has_neovim("0.11"), reason="needs Neovim 0.11 or later")

PRELUDE = """
vim.opt.runtimepath:prepend(os.getenv("PLUGIN"))
vim.cmd("filetype plugin on")
%s
local function attached() return #vim.lsp.get_clients({ bufnr = 0 }) > 0 end
vim.cmd.edit("main.py")
%s
local function keys(typed) vim.api.nvim_feedkeys(vim.keycode(typed), "ntx", false) end
local function lines() return vim.api.nvim_buf_get_lines(0, 0, -1, true) end
local seen = {}
%s
vim.fn.writefile({ vim.json.encode(seen) }, "seen.json")
vim.cmd("qall!")
"""
ON_SAVE = 'require("softline").setup({ format_on_save = true, timeout_ms = 60000 })'
ENABLE = 'vim.lsp.enable("softline")'


def neovim(repo, setup, script, wait='assert(vim.wait(60000, attached), "no server")'):
    repo.write({"script.lua": PRELUDE % (setup, wait, script)})
    homes = {f"XDG_{kind}_HOME": str(repo.path / ".xdg") for kind in ("STATE", "DATA", "CACHE")}
    done = subprocess.run(
        ["nvim", "--clean", "--headless", "-n", "-c", "luafile script.lua", "-c", "cquit"],
        cwd=repo.path,
        env={**os.environ, **homes, "PATH": PATH_WITH_BIN, "PLUGIN": str(ROOT / "editors/neovim")},
        capture_output=True,
        text=True,
        timeout=120,
    )
    assert done.returncode == 0, done.stderr
    return json.loads(repo.read("seen.json"))


@pytest.mark.xfail(
    has_neovim("0.11.7") and not has_neovim("0.12"),
    reason="this Neovim treats an edited line as deleted, whoever edits it",
)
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


def test_a_line_formatted_alone_lines_up_with_its_neighbours(repo):
    repo.write({"main.py": "", "a.js": "if (a) {\n\tb( )\n\tc( )\n}\n"})
    script = """
        vim.cmd.edit("a.js")
        vim.wait(60000, attached)
        vim.lsp.buf.format({ range = { start = { 3, 0 }, ["end"] = { 3, 3 } }, timeout_ms = 60000 })
        seen = lines()
        """
    assert neovim(repo, ENABLE, script) == ["if (a) {", "\tb( )", "\tc();", "}"]


def test_checkhealth(repo):
    repo.write({"main.py": "a = 1\n"})
    seen = neovim(repo, ON_SAVE, 'vim.cmd("checkhealth softline"); seen.report = lines()')
    report = "\n".join(seen["report"])
    assert "OK softline 0." in report
    assert "OK The server is running" in report
    assert "ERROR" not in report


def test_a_save_just_after_opening_waits_for_the_server(repo):
    repo.write({"main.py": "a=1\n"})
    seen = neovim(repo, ON_SAVE, "seen.attached = attached(); vim.cmd.write()", wait="")
    assert seen == {"attached": False}
    assert repo.read("main.py") == "a = 1\n"


def test_a_save_goes_ahead_if_the_server_dies_or_hangs(repo):
    for command, timeout, told in [("'false'", 600_000, False), ("'sleep', '2'", 100, True)]:
        repo.write({"main.py": "a=1\n"})
        setup = f"vim.lsp.config('softline', {{ cmd = {{ {command} }} }}); {ON_SAVE}"
        script = """
            vim.notify = function(message) seen.told = seen.told or message:find("in time") end
            keys("A+2<Esc>")
            vim.cmd.write()
            """
        assert bool(neovim(repo, setup.replace("60000", str(timeout)), script, wait="")) == told
        assert repo.read("main.py") == "a=1+2\n"


def test_the_bytes_on_disk_are_the_command_lines(repo):
    texts = {
        "main.py": "a=1\nb=2",
        "empty.py": "",
        "dos.js": "a=1\r\nb=2",
        "crlf/a.py": "a=1\nb=2\n",
        "crlf/tidy.css": "a {\n  top: 0;\n}\n",
        "lf/a.json": '{\r\n"a":1}\r\n',
        "cr/a.py": "a=1\nb=2\n",
        "unfixed/a.py": "a = 1",
        "dense.json": json.dumps([{"a": [n, n]} for n in range(900)], separators=(",", ":")),
    }
    repo.write({f"{it}/softline.toml": f"end-of-line = '{it}'" for it in ("lf", "crlf", "cr")})
    repo.write({"unfixed/.editorconfig": "[*]\ninsert_final_newline = false\n", **texts})
    saves = [f'vim.cmd.edit("{name}"); vim.cmd.write(); vim.cmd.write()' for name in texts]
    neovim(repo, ON_SAVE, "\n".join(saves))
    saved = {name: repo.read(name) for name in texts}
    assert repo.write(texts).run("format", *texts).returncode == 0
    assert saved == {name: repo.read(name) for name in texts}


def test_the_server_keeps_step_with_a_buffer_that_had_no_final_newline(repo):
    repo.write({"main.py": "a=1"})
    script = """
        for _, typed in ipairs({ "ob=2<Esc>", "Gdd", "ggdGic=3<Esc>od=4<Esc>", "u" }) do
          keys(typed)
          vim.lsp.buf.format({ timeout_ms = 60000 })
          table.insert(seen, lines())
        end
        """
    seen = neovim(repo, ENABLE, script)
    assert seen[:3] == [["a = 1", "b = 2"], ["a = 1"], ["c = 3", "d = 4"]]


def test_the_status_command_and_a_save_say_why_nothing_happens(repo):
    files = {"main.py": "a=1\n", "out.js": "a=1\n", "main.rs": "", "broken/a.py": "a=1\n"}
    settings = {"ruff.toml": "", ".prettierignore": "out.js", "broken/softline.toml": "\nsemi = 1"}
    repo.write(files | settings)
    script = """
        vim.notify = function(message) table.insert(seen, message) end
        for _, name in ipairs({ "main.py", "main.rs", "broken/a.py", "out.js" }) do
          vim.cmd.edit(name)
          vim.cmd.SoftlineStatus()
        end
        vim.cmd.write()
        vim.cmd.write()
        vim.wait(60000, function() return #seen > 4 end)
        vim.wait(100)
        """
    ours, unknown, broken, excluded, on_save = neovim(repo, ON_SAVE, script)
    assert ours == "Softline: python, in Ruff's style, with ruff.toml"
    assert unknown == "Softline: not formatted: unknown language"
    assert broken.startswith("Softline: not formatted: broken/softline.toml:2:1: unknown key")
    assert excluded == on_save == "Softline: not formatted: excluded by .prettierignore"
