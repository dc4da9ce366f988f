"""Writes, workers and the cache: nothing may be lost."""

import os
import resource
import signal
import subprocess
import sys
import time
from contextlib import suppress
from functools import partial
from pathlib import Path

import pytest

from support.workspace import SOFTLINE

SLOW = "".join(f"value{n}=call( {n},[1,2] )\n" for n in range(8_000))
needs_proc = pytest.mark.skipif(sys.platform != "linux", reason="finds workers through /proc")


def start(repo, *arguments):
    command = [SOFTLINE, "format", *arguments]
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    # Tests that run as a background job would pass on their deafness to Ctrl-C.
    hearing = partial(signal.signal, signal.SIGINT, signal.SIG_DFL)
    options = {"text": True, "start_new_session": True, "preexec_fn": hearing}
    return subprocess.Popen(command, cwd=repo.path, **options, **pipes)


def first_worker(process):
    """It exists once every file has been read, and gets the largest."""
    while process.poll() is None:
        for status in Path("/proc").glob("[0-9]*/status"):
            with suppress(OSError):
                if f"\nPPid:\t{process.pid}\n" in status.read_text():
                    return int(status.parent.name)
        time.sleep(0.005)
    raise AssertionError("no worker was seen")


def leftovers(repo):
    return list(repo.path.glob(".softline*"))


def test_writes_keep_modes_and_links_and_skip_unchanged_files(repo):
    repo.write({"real.py": "a=1", "tidy.py": "a = 1\n", "locked.py": "a=1"})
    (repo.path / "real.py").chmod(0o751)
    (repo.path / "locked.py").chmod(0o444)
    (repo.path / "link.py").symlink_to("real.py")
    tidy = (repo.path / "tidy.py").stat()
    done = repo.run("format", "link.py", "tidy.py", "locked.py")
    assert (repo.path / "link.py").is_symlink()
    assert (repo.read("real.py"), (repo.path / "real.py").stat().st_mode & 0o777) == (
        "a = 1\n",
        0o751,
    )
    assert (repo.path / "tidy.py").stat().st_mtime_ns == tidy.st_mtime_ns
    assert "locked.py: cannot write: the file is read-only" in done.err


def test_a_write_that_runs_out_of_room_loses_nothing(repo):
    repo.write({"big.py": "a=1\n" * 2000, "small.py": "a=1"})
    done = repo.run(
        "format",
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (999, 999)),
        env=os.environ | {"PYTHONDONTWRITEBYTECODE": "1"},
    )
    assert (done.returncode, "big.py: cannot write" in done.err) == (2, True)
    assert (repo.read("big.py"), repo.read("small.py"), leftovers(repo)) == (
        "a=1\n" * 2000,
        "a = 1\n",
        [],
    )


@needs_proc
def test_a_file_that_changes_meanwhile_is_not_overwritten(repo):
    process = start(repo.write({"slow.py": SLOW, "a.py": "a=1"}), "--jobs", "1")
    worker = first_worker(process)
    os.kill(worker, signal.SIGSTOP)
    repo.write({"slow.py": "mine=1"})
    os.kill(worker, signal.SIGCONT)
    assert "slow.py: changed while it was being formatted" in process.communicate()[1]
    assert (process.returncode, repo.read("slow.py"), leftovers(repo)) == (2, "mine=1", [])


@needs_proc
def test_a_dead_workers_file_is_named_and_the_rest_finish(repo):
    process = start(repo.write({"slow.py": SLOW, "a.py": "a=1", "b.py": "b=1"}), "--jobs", "1")
    os.kill(first_worker(process), signal.SIGKILL)
    assert "slow.py: left as written: the process formatting it died" in process.communicate()[1]
    assert process.returncode == 2
    assert [repo.read(name) for name in ("slow.py", "a.py", "b.py")] == [SLOW, "a = 1\n", "b = 1\n"]


@needs_proc
def test_ctrl_c_loses_nothing(repo):
    process = start(repo.write({"slow.py": SLOW, "a.py": "a=1"}), "--jobs", "1")
    worker = first_worker(process)
    os.killpg(process.pid, signal.SIGINT)
    assert "Traceback" not in process.communicate()[1]
    assert (process.returncode, repo.read("slow.py"), leftovers(repo)) == (130, SLOW, [])
    assert not Path(f"/proc/{worker}").exists()


def loads_a_parser(repo, *arguments):
    traced = os.environ | {"PYTHONPROFILEIMPORTTIME": "1"}
    return "tree_sitter" in repo.run("format", "--check", *arguments, env=traced).err


def test_the_cache_follows_content_and_settings_and_survives_damage(repo, tmp_path, monkeypatch):
    monkeypatch.setenv("SOFTLINE_CACHE_DIR", str(tmp_path / "cache"))
    repo.write({"a.py": "call(one, two)\n"})
    assert [loads_a_parser(repo), loads_a_parser(repo), loads_a_parser(repo, "--no-cache")] == [
        True,
        False,
        True,
    ]
    assert repo.flagged("--line-width", "9") == {"a.py"}
    assert repo.write({"a.py": "call(one,two)\n"}).flagged() == {"a.py"}
    next((tmp_path / "cache").iterdir()).write_bytes(b"\xff\0 damaged")
    assert repo.flagged() == {"a.py"}


def test_concurrent_runs_share_the_cache(repo):
    repo.write({f"f{n}.json": f"[{n}]\n" for n in range(40)} | {"untidy.json": "[ ]"})
    processes = [start(repo, "--check") for _ in range(4)]
    assert {process.communicate()[0] for process in processes} == {"would reformat untidy.json\n"}
    (repo.path / "untidy.json").unlink()
    assert not loads_a_parser(repo)


def test_among_many_writes_each_failure_is_named_and_the_rest_finish(repo):
    repo.write({f"f{number}.py": f"a={number}" for number in range(30)})
    (repo.path / "f7.py").chmod(0o444)
    done = repo.run("format")
    assert (done.returncode, "f7.py: cannot write" in done.err, leftovers(repo)) == (2, True, [])
    assert [n for n in range(30) if repo.read(f"f{n}.py") != f"a = {n}\n"] == [7]
