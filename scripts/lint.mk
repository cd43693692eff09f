# Checks of the code itself. `make tidy-src/grid/view.c` runs clang-tidy on one file.
CODE := $(sort $(shell find include src tests bench examples -name '*.[ch]'))
TIDY_TARGETS := $(addprefix tidy-,$(filter %.c,$(CODE)))

.PHONY: format lint lint-format lint-layers lint-scripts $(TIDY_TARGETS)

format: ## lay out all code with clang-format
	@clang-format -i $(CODE)

lint-format:
	@clang-format --dry-run --Werror $(CODE)

# The analyser never runs out of paths through a large function, so this limit on the states that it
# explores in each is what lint's time depends on. Its own default is 225000.
ANALYSER_STATES ?= 50000
TIDY_FLAGS = $(LANGUAGE) $(GNU) -Itests
tidy-src/base/os/windows/%: TIDY_FLAGS = -std=c11 -Iinclude -Isrc --target=x86_64-w64-mingw32
$(TIDY_TARGETS): tidy-%: | $(EMBEDDED)
	@output=$$(GLIBC_TUNABLES=glibc.malloc.hugetlb=1 clang-tidy --quiet $* -- $(TIDY_FLAGS) \
		-Xclang -analyzer-config -Xclang max-nodes=$(ANALYSER_STATES) 2>&1) || { echo "$$output"; exit 1; }

lint-layers: $(call objects,src)
	@python3 scripts/check_layers.py src $(BUILD)/objects/src

lint-scripts:
	@shellcheck $(wildcard .ci/run scripts/*.sh packaging/*.sh)
	@mypy --strict --cache-dir $(BUILD)/mypy bench scripts

lint: lint-format lint-layers lint-scripts $(TIDY_TARGETS) ## layout, layers, shellcheck, mypy, clang-tidy
