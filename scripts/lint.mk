# Checks of the code itself. `make tidy-src/grid/view.c` runs clang-tidy on one file.
CODE := $(sort $(shell find include src tests bench examples -name '*.[ch]'))
TIDY_TARGETS := $(addprefix tidy-,$(filter %.c,$(CODE)))

.PHONY: format lint lint-format lint-layers lint-scripts $(TIDY_TARGETS)

format: ## lay out all code with clang-format
	@clang-format -i $(CODE)

lint-format:
	@clang-format --dry-run --Werror $(CODE)

tidy-src/base/os/windows/%: LANGUAGE = -std=c11 -Iinclude -Isrc --target=x86_64-w64-mingw32
$(TIDY_TARGETS): tidy-%: | $(EMBEDDED)
	@output=$$(clang-tidy --quiet $* -- $(LANGUAGE) -Itests 2>&1) || { echo "$$output"; exit 1; }

lint-layers: $(call objects,src)
	@python3 scripts/check_layers.py src $(BUILD)/objects/src

lint-scripts:
	@shellcheck $(wildcard .ci/run scripts/*.sh packaging/*.sh)
	@mypy --strict --cache-dir $(BUILD)/mypy bench scripts

lint: lint-format lint-layers lint-scripts $(TIDY_TARGETS) ## layout, layers, shellcheck, mypy, clang-tidy
