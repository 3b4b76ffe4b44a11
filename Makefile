PYTHON ?= python3
BIN := .venv/bin

.PHONY: demo workspace test test-thoroughly lint docs catalogues release benchmark scores

# Without compiled modules, each of the tests' many processes takes seconds longer to start.
unexport PYTHONDONTWRITEBYTECODE
# The tests already use every core, so further threads would only wait for each other.
test test-thoroughly: export OPENBLAS_NUM_THREADS = 1

demo: .venv/run.ok
	$(BIN)/tesstd demo

workspace: .venv/web.ok
	$(BIN)/tesstd workspace laboratory

test: .venv/test.ok
	$(BIN)/pytest -q -n auto --dist loadgroup -m "not thorough"

test-thoroughly: .venv/test.ok
	$(BIN)/pytest -q -n auto --dist loadgroup -m thorough

lint: .venv/lint.ok
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy

docs: .venv/run.ok
	$(BIN)/python scripts/generate_docs.py

catalogues: .venv/run.ok
	$(BIN)/python scripts/catalogues.py $(LANGUAGE_CODE)

release: .venv/test.ok
	$(BIN)/python scripts/record_release.py $(FLAGS)
	$(BIN)/python scripts/freeze_corpus.py $(FLAGS)

benchmark: .venv/run.ok
	$(BIN)/python benchmarks/speed.py
	$(BIN)/python benchmarks/batch.py
	$(BIN)/python benchmarks/verification.py
	$(BIN)/python benchmarks/pictures.py

scores: .venv/run.ok
	$(BIN)/python benchmarks/mishaps/score.py spoiled
	$(BIN)/python benchmarks/mishaps/score.py honest
	$(BIN)/python benchmarks/loggers/score.py
	$(BIN)/python benchmarks/mishaps/plans.py

.venv/run.ok: pyproject.toml
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "tesstd needs Python 3.11 or later: make PYTHON=python3.11")'
	$(PYTHON) -m venv .venv
	$(BIN)/python -m pip install -q --no-compile -e .
	@touch $@

.venv/%.ok: .venv/run.ok
	$(BIN)/python -m pip install -q --no-compile -e '.[$*]'
	@touch $@
