"""Huge and deep input, through the real command under a cap on memory and processor time."""

import resource

from support.lsp import Client


def capped():
    resource.setrlimit(resource.RLIMIT_AS, (1_500_000_000,) * 2)
    resource.setrlimit(resource.RLIMIT_CPU, (90,) * 2)


def nested(depth):
    brackets = "[" * depth + "]" * depth
    return {
        "list.py": f"a={brackets}\n",
        "blocks.js": "if(a){" * depth + "}" * depth,
        "calls.ts": "f(" * depth + ")" * depth,
        "tags.jsx": "<a>" * depth + "</a>" * depth,
        "list.json": brackets,
        "rules.css": "a{" * depth + "}" * depth,
        "flow.yaml": brackets,
        "block.yaml": "".join(f"{' ' * level}a:\n" for level in range(min(depth, 1000))),
        "quotes.md": ">" * depth + "a\n",
        "list.toml": f"a={brackets}\n",
    }


def test_nesting_just_within_the_limit_is_formatted(repo):
    files = nested(195)
    done = repo.write(files).run("format", preexec_fn=capped)
    assert (done.returncode, done.err) == (0, f"{len(files)} files reformatted.\n")


def test_nesting_beyond_the_limit_is_refused(repo):
    files = {
        f"{depth}/{name}": text for depth in (210, 20_000) for name, text in nested(depth).items()
    }
    done = repo.write(files).run("format", preexec_fn=capped)
    refused = {row.split(":")[0] for row in done.err.split("\n") if "more than 200 levels" in row}
    assert (done.returncode, refused) == (2, set(files))


def test_the_server_survives_any_nesting(repo):
    with Client() as client:
        for name, text in nested(20_000).items():
            assert client.formatted((repo.path / name).as_uri(), text) == text
        for name, text in nested(195).items():
            assert client.formatted((repo.path / name).as_uri(), text) != text


def test_long_flat_code_is_not_nesting(repo):
    total, chain = "a=" + "+".join(["term"] * 5000), "a" + ".call(1)" * 1000
    files = {
        "sum.py": total,
        "sum.js": total,
        "chain.py": chain,
        "chain.ts": chain,
        "elif.py": "if a:b\n" + "elif a:b\n" * 2000,
        "else-if.js": "if(a){b}" + "else if(a){b}" * 2000,
        "array.json": str(list(range(50_000))),
    }
    done = repo.write(files).run("format", preexec_fn=capped)
    assert (done.returncode, done.err) == (0, f"{len(files)} files reformatted.\n")


def test_the_size_limit_can_be_set(repo):
    repo.write({"huge.json": " " * 20_000_001})
    assert (
        "huge.json: larger than the limit of 20,000,000"
        in repo.run("format", preexec_fn=capped).err
    )
    repo.write({"softline.toml": "max-file-size = 4"})
    done = repo.run("format", "-", "--stdin-filename", "a.py", input="a='é'")
    assert (done.returncode, "limit of 4 bytes" in done.err) == (2, True)


def test_running_out_of_memory_names_the_file_and_spares_the_rest(repo):
    def tight():
        resource.setrlimit(resource.RLIMIT_AS, (300_000_000,) * 2)

    huge = "f(" + "[1,2]," * 1_500_000 + ")\n"  # Arguments are not sliced.
    for others in ({}, {"small.js": "a=1"}):
        done = repo.write(
            {"huge.js": huge, "softline.toml": "format-generated = true\n", **others}
        ).run("format", "--no-cache", preexec_fn=tight)
        assert (done.returncode, repo.read("huge.js") == huge) == (2, True)
        assert "huge.js: left as written" in done.err
        assert "out of memory" in done.err
    assert repo.read("small.js") == "a = 1;\n"
