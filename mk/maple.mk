# The Maple module. Its tests need no Maple: they run its source in a small interpreter.

MAPLE_VENV := $(or $(XDG_CACHE_HOME),$(HOME)/.cache)/triset/maple-venv
MAPLE_PYTHON := $(MAPLE_VENV)/bin/python
MAPLE_CONFIG := bindings/maple/pyproject.toml

.PHONY: maple-module maple-tools test-maple lint-maple

# Rewrites bindings/maple/Triset.mpl from its parts and include/triset.h.
maple-module:
	python3 bindings/maple/declare.py

maple-tools:
	cmp -s bindings/maple/requirements.txt $(MAPLE_VENV)/requirements.txt || { \
		scripts/need-packages python3-venv && python3 -m venv $(MAPLE_VENV) && \
		$(MAPLE_PYTHON) -m pip install --quiet --requirement bindings/maple/requirements.txt && \
		cp bindings/maple/requirements.txt $(MAPLE_VENV); }

test: test-maple

test-maple: build maple-tools
	TRISET_LIBRARY='$(abspath $(RELEASE_DIR))/libtriset.so' \
		$(MAPLE_PYTHON) -m pytest --quiet bindings/maple/tests

lint: lint-maple

# The Python of bindings/c is checked here too, to spare it an environment of its own.
lint-maple: maple-tools
	$(MAPLE_PYTHON) -m ruff check --config $(MAPLE_CONFIG) bindings/c
	$(MAPLE_PYTHON) -m ruff check bindings/maple
	$(MAPLE_PYTHON) -m ruff format --check --config $(MAPLE_CONFIG) bindings/maple bindings/c
	$(MAPLE_PYTHON) -m mypy --config-file $(MAPLE_CONFIG) bindings/maple bindings/c
