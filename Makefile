PYTHON ?= python3
BIN := .venv/bin
PIP := $(BIN)/python -m pip --quiet --disable-pip-version-check

.PHONY: demo test lint wheel-test docs constraints

demo: .venv/installed
	$(BIN)/wavepath run scenarios/quickstart.yaml --out runs/quickstart

test: .venv/installed-dev
	$(BIN)/pytest -q -n 2 --dist worksteal

lint: .venv/installed-dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

# Installs the wheel into a clean environment outside the checkout, and runs the quickstart there.
wheel-test: .venv/installed-dev
	bash .ci/try-wheel

docs: .venv/installed
	$(BIN)/python -m docs.generate

# Pins whatever is installed now, by name and version only.
constraints: .venv/installed-dev
	$(PIP) freeze --exclude-editable > constraints.txt

$(BIN)/python:
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "wavepath needs Python 3.11 or later; try make PYTHON=python3.11")'
	$(PYTHON) -m venv .venv

.venv/installed: pyproject.toml constraints.txt | $(BIN)/python
	$(PIP) install --constraint constraints.txt --editable .
	touch $@

.venv/installed-dev: pyproject.toml constraints.txt | $(BIN)/python
	$(PIP) install --constraint constraints.txt --editable '.[dev]'
	touch .venv/installed $@
