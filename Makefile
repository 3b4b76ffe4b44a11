PYTHON ?= python3
BIN := .venv/bin

.PHONY: workspace demo test lint docs release benchmark

workspace: .venv/web.ok
	$(BIN)/tesstd workspace laboratory

demo: .venv/run.ok
	$(BIN)/tesstd demo

test: .venv/test.ok
	$(BIN)/pytest -q -n auto --dist loadgroup

lint: .venv/lint.ok
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy

docs: .venv/run.ok
	$(BIN)/python scripts/generate_docs.py

release: .venv/run.ok
	$(BIN)/python scripts/record_release.py $(FLAGS)

benchmark: .venv/run.ok
	$(BIN)/python benchmarks/speed.py
	$(BIN)/python benchmarks/batch.py
	$(BIN)/python benchmarks/verification.py

.venv/run.ok: pyproject.toml
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "tesstd needs Python 3.11 or later: make PYTHON=python3.11")'
	$(PYTHON) -m venv .venv
	$(BIN)/python -m pip install -q -e .
	@touch $@

.venv/%.ok: .venv/run.ok
	$(BIN)/python -m pip install -q -e '.[$*]'
	@touch $@
