PYTHON ?= python3
BIN := .venv/bin
INSTALLED := .venv/installed

.PHONY: demo test lint types sql

demo: $(INSTALLED)
	FISHWAY_DATA= FISHWAY_OUT=out $(BIN)/dbt build --quiet
	@echo "The example's data are simulated."
	@$(BIN)/fishway summary out

test: lint
	$(BIN)/pytest -n auto --dist loadfile --no-loadscope-reorder

lint: $(INSTALLED)
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(MAKE) --jobs 2 types sql

types: $(INSTALLED)
	$(BIN)/mypy

sql: $(INSTALLED)
	$(BIN)/sqlfluff lint --processes 0 models tests/dbt

# pip compiles bytecode as it installs, without which imports take several times longer.
$(INSTALLED): pyproject.toml constraints.txt
	$(PYTHON) -m venv .venv
	$(BIN)/pip install --quiet --compile --constraint constraints.txt --editable ".[dev]"
	touch $@
