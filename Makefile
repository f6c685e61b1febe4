PYTHON ?= python3
BIN := .venv/bin
# The versions that were tested. `make run CONSTRAINTS=` takes the newest instead.
CONSTRAINTS ?= constraints.txt
PIP := $(BIN)/python -m pip install --disable-pip-version-check $(if $(CONSTRAINTS),-c $(CONSTRAINTS))
PYTEST := $(BIN)/pytest -n auto --maxprocesses 4

.PHONY: run site install quick test test-without-pplpy lint bench constraints

run: install
	$(BIN)/fvs app

site: install
	$(BIN)/fvs publish -o site
	$(BIN)/python -m http.server --bind localhost --directory site

install: .venv/.installed

quick: .venv/.testing
	$(PYTEST) -q -m "not browser and not slow"

test: .venv/.testing
	$(PYTEST)

test-without-pplpy: .venv/.testing
	PYTHONPATH="$(CURDIR)/.ci/without_pplpy" $(PYTEST) -q -m "not browser and not slow"

lint: .venv/.linting .ci/node_modules
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports
	.ci/node_modules/.bin/biome ci assets
	.ci/node_modules/.bin/tsc -p .ci/tsconfig.json

bench: .venv/.testing
	$(BIN)/python -m benchmarks

# Move to the newest releases that pyproject.toml allows. Then run .ci/run.
constraints:
	$(PYTHON) -m venv --clear build/newest
	grep held constraints.txt > build/constraints.txt
	build/newest/bin/python -m pip install -q -c build/constraints.txt '.[all,test,lint]'
	build/newest/bin/python -m pip freeze $(addprefix --exclude ,fvslib cysignals pplpy scs) >> build/constraints.txt
	mv build/constraints.txt constraints.txt

$(BIN)/python:
	@$(PYTHON) -c 'import sys; sys.exit(0 if sys.version_info >= (3, 11) else "fvslib needs Python 3.11 or newer: try make PYTHON=python3.11")'
	$(PYTHON) -m venv .venv

.venv/.installed: pyproject.toml $(CONSTRAINTS) | $(BIN)/python
	$(PIP) -e '.[cluster]'
	$(PIP) -q --only-binary pplpy -e '.[corners]' || echo "pplpy has no wheel here: everything works except listing extreme points"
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
