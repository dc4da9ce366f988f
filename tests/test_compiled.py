"""What can go wrong only in the compiled wheel, which `make test-compiled` tests."""


def test_a_long_run_of_prefixes_does_not_overflow_the_stack(repo):
    done = repo.write({"a.js": "!" * 100_000 + "a"}).run("format")
    assert (done.returncode, "nested too deeply" in done.err) == (2, True)
