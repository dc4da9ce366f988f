"""`python -m softline_server`, the same as the `softline` command."""

from softline_server.cli.main import run

if __name__ == "__main__":
    run()
