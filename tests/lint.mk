# Checks of the code itself. `make tidy-src/grid/view.c` runs clang-tidy on one file.
CODE := $(sort $(shell find $(wildcard include src tests bench examples) -name '*.[ch]'))
TIDY_TARGETS := $(addprefix tidy-,$(filter %.c,$(CODE)))

.PHONY: format lint lint-format $(TIDY_TARGETS)

format: ## lay out all code with clang-format
	@clang-format -i $(CODE)

lint-format:
	@clang-format --dry-run --Werror $(CODE)

$(TIDY_TARGETS): tidy-%: | $(EMBEDDED)
	@output=$$(clang-tidy --quiet $* -- $(LANGUAGE) -Itests 2>&1) || { echo "$$output"; exit 1; }

lint: lint-format $(TIDY_TARGETS) ## clang-format and clang-tidy
