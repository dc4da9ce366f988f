PYTHON ?= python3
BIN := .venv/bin
# All but the Python, which ruff formats, and the examples, which are untidy on purpose.
OWN_FILES := README.md pyproject.toml .pre-commit-hooks.yaml editors $(wildcard docs/*.md) docs/languages

.PHONY: demo test lint fuzz bench match-rates wheels test-compiled vsix test-editors

# Shows what would change in the untidy files of examples/. `--diff` exits 1 when it finds work.
demo: .venv/.installed
	@$(BIN)/softline format --diff examples || test $$? -eq 1

# With branch coverage, which must reach `fail_under`. Plain `.venv/bin/pytest` is quicker.
test: .venv/.installed-dev
	$(BIN)/coverage erase
	$(BIN)/coverage run -m pytest -q -n auto
	$(BIN)/coverage combine --quiet
	$(BIN)/coverage report --format=total

lint: .venv/.installed-dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/softline format --check --no-cache $(OWN_FILES)

# FUZZ passes arguments, as in: make fuzz FUZZ="python --count 50000 --files ~/code"
fuzz: .venv/.installed-dev
	cd tests && ../$(BIN)/python -m fuzz $(FUZZ)

bench: .venv/.installed-dev
	$(BIN)/python -m benchmarks.speed $(BENCH)

match-rates: .venv/.installed-dev
	$(BIN)/python -m benchmarks.match_rates

# Has real programs read real files before and after formatting: one target for each readers/*.py.
readers-%: .venv/.installed-dev
	$(BIN)/python -m readers.$* $(READERS)

wheels: .venv/.installed-dev
	$(BIN)/python tools/compile_wheel.py

# The whole suite against the compiled wheel, in an environment of its own.
test-compiled: wheels
	$(BIN)/python -m venv --clear build/compiled
	build/compiled/bin/pip install --quiet "$$(ls -t dist/*-cp*.whl | head -1)[dev]"
	build/compiled/bin/pytest -q -n auto

# The extension carries the pure wheel, to install for someone who has no Softline.
vsix: | $(BIN)/python
	cp LICENSE editors/vscode/
	rm -rf editors/vscode/wheel
	$(BIN)/python -m pip wheel --quiet --disable-pip-version-check --no-deps -w editors/vscode/wheel .
	cd editors/vscode && npm install --no-audit --no-fund && npm run package

test-editors: .venv/.installed-dev vsix
	$(BIN)/pytest -q tests/editors
	node --test editors/vscode/test/*.test.mjs
	sh editors/vscode/test/install-vscode.sh build/vscode
	node editors/vscode/test/run.mjs build/vscode $(BIN)/softline

$(BIN)/python:
	$(PYTHON) -m venv .venv

.venv/.installed: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet --disable-pip-version-check --editable .
	touch $@

.venv/.installed-dev: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet --disable-pip-version-check --editable '.[dev]'
	touch $@ .venv/.installed
