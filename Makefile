PYTHON ?= python3
BIN := .venv/bin

# durable-rules calls a function that Python 3.13 removed, and its build ignores CFLAGS.
export CPPFLAGS += -O2 -DPyEval_CallObject=PyObject_CallObject

.PHONY: install demo test test-slow bench bench-full bench-scale soak lint stubs docs

install: .venv/.test

.venv/.run: pyproject.toml constraints.txt
	test -x $(BIN)/python || $(PYTHON) -m venv .venv
	$(BIN)/python -m pip install --quiet --constraint constraints.txt --editable .
	touch $@

.venv/.%: .venv/.run
	$(BIN)/python -m pip install --quiet --constraint constraints.txt --editable ".[$*]"
	touch $@

demo: .venv/.run
	@$(BIN)/python scripts/demo.py

test: .venv/.test
	$(BIN)/pytest -m "not slow" --numprocesses auto --maxprocesses 4 --dist loadfile

test-slow: .venv/.test .venv/.slow .venv/.bench
	THOROUGHNESS=1 $(BIN)/pytest -m "slow or hypothesis" --numprocesses 2 --dist loadfile

bench: .venv/.test .venv/.bench
	$(BIN)/python -m tests.benchmarks

bench-full: .venv/.test .venv/.bench
	$(BIN)/python -m tests.benchmarks --full

bench-scale: .venv/.test
	$(BIN)/python -m tests.benchmarks.audit
	$(BIN)/python -m tests.benchmarks.orders
	$(BIN)/python -m tests.benchmarks.impact
	$(BIN)/python -m tests.benchmarks.batch
	$(BIN)/python -m tests.benchmarks.serving

soak: .venv/.test
	$(BIN)/python -m tests.benchmarks.soak

lint: .venv/.test .venv/.lint
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

stubs: .venv/.test
	$(BIN)/python scripts/generate_stubs.py

docs: .venv/.run
	$(BIN)/python scripts/generate_docs.py
