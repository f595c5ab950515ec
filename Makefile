PYTHON ?= python3
TABLE ?= tables/paper_mask_010.csv
# Handed over in the environment, so that the shell never parses a file name.
export TABLE

IS_RECENT := import sys; sys.exit(sys.version_info < (3, 11))
BIN := .venv/bin
# The peers pin their own NumPy range, so they live apart.
PEERS := .venv-peers/bin

.PHONY: run test lint test-peers test-browser test-wheel test-lowest bench clean
.SECONDARY:

run: .venv/.installed
	@$(BIN)/simonga run -- "$$TABLE"

test: .venv/.group-test
	$(BIN)/pytest -q

lint: .venv/.group-lint
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy --strict simonga
	$(BIN)/lint-imports --no-logo

test-wheel: .venv/.group-build
	PYTHON=$(BIN)/python sh tests/check_install.sh

test-lowest: .venv/.group-build
	PYTHON=$(BIN)/python sh tests/check_install.sh lowest

test-browser: .venv/.group-browser
	$(BIN)/pytest -q tests/browser

test-peers: .venv-peers/.group-peers
	$(PEERS)/pytest -q tests/peers

bench: .venv-peers/.group-bench
	PYTHONPATH=tests $(PEERS)/python tests/benchmarks/bench.py $(ONLY)

clean:
	rm -rf .venv .venv-peers dist .*_cache

%/.installed: pyproject.toml
	@$(PYTHON) -c "$(IS_RECENT)" || { \
		echo "simonga needs Python 3.11 or later, and $(PYTHON) is too old or missing." >&2; \
		echo "PYTHON= chooses another, as in: make run PYTHON=python3.12" >&2; exit 1; }
	@echo "Setting up $* ..." >&2
	@$*/bin/python -c "$(IS_RECENT)" 2>/dev/null || rm -rf $*
	@$(PYTHON) -m venv $*
	@$*/bin/python -m pip install --quiet --disable-pip-version-check "pip>=25.1" --editable . >&2
	@$*/bin/python -m compileall -q simonga
	@touch $@

.venv/.group-%: .venv/.installed
	$(BIN)/python -m pip install --quiet --group $*
	@touch $@

.venv-peers/.group-%: .venv-peers/.installed
	$(PEERS)/python -m pip install --quiet --group $*
	@touch $@
