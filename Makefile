PYTHON ?= python3
BIN := .venv/bin
PIP := $(BIN)/python -m pip install --disable-pip-version-check

.PHONY: run install test lint bench

run: install
	$(BIN)/fvs app

install: .venv/.installed

test: .venv/.testing
	$(BIN)/pytest -n auto --maxprocesses 4

lint: .venv/.linting .ci/node_modules
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports
	.ci/node_modules/.bin/biome ci assets
	.ci/node_modules/.bin/tsc -p .ci/tsconfig.json

bench: .venv/.testing
	$(BIN)/python -m benchmarks

$(BIN)/python:
	@$(PYTHON) -c 'import sys; sys.exit(0 if sys.version_info >= (3, 11) else "fvslib needs Python 3.11 or newer: try make PYTHON=python3.11")'
	$(PYTHON) -m venv .venv

.venv/.installed: pyproject.toml | $(BIN)/python
	$(PIP) -e '.[cluster]'
	$(PIP) -q --only-binary pplpy -e '.[corners]' || echo "pplpy has no wheel here: all works but the list of corners"
	$(BIN)/python -m compileall -q fvslib
	@touch $@

.venv/.testing: .venv/.installed
	$(PIP) -q -e '.[test]'
	@touch $@

.venv/.linting: .venv/.testing
	$(PIP) -q -e '.[test,lint]'
	@touch $@

.ci/node_modules: .ci/package.json
	npm install --prefix .ci --no-package-lock --no-audit --no-fund
	@touch $@
