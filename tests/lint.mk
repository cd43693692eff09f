# Checks of the code itself. `make tidy-src/grid/view.c` runs clang-tidy on one file.
CODE := $(sort $(shell find include src tests examples -name '*.[ch]'))
TIDY_TARGETS := $(addprefix tidy-,$(filter %.c,$(CODE)))

.PHONY: format lint lint-format lint-layers lint-scripts $(TIDY_TARGETS)

format: ## lay out all code with clang-format
	@clang-format -i $(CODE)

lint-format:
	@clang-format --dry-run --Werror $(CODE)

$(TIDY_TARGETS): tidy-%: | $(EMBEDDED)
	@output=$$(clang-tidy --quiet $* -- $(LANGUAGE) -Itests 2>&1) || { echo "$$output"; exit 1; }

lint-layers:
	@tests/layers.sh

lint-scripts:
	@shellcheck $(wildcard .ci/run) $(shell find src tests examples -name '*.sh')
	@mypy --strict --cache-dir $(BUILD)/mypy tests/bench

lint: lint-format lint-layers lint-scripts $(TIDY_TARGETS) ## layout, layers, shellcheck, mypy, clang-tidy
