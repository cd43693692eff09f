# `make deps GOAL...` installs what those goals need, before it builds them.
OTHER_GOALS := $(filter-out deps,$(MAKECMDGOALS))
DEPS_GROUPS := build $(if $(OTHER_GOALS),$(if $(filter test% bench%,$(OTHER_GOALS)),test),test) \
	$(if $(filter lint% format fuzz% test-compilers,$(OTHER_GOALS)),lint) \
	$(if $(filter test-cross,$(OTHER_GOALS)),cross) \
	$(if $(filter lint test-windows,$(OTHER_GOALS)),mingw) \
	$(if $(filter test-windows,$(OTHER_GOALS)),wine) $(if $(filter test-web,$(OTHER_GOALS)),web) \
	$(if $(filter %-csharp,$(OTHER_GOALS)),mono)

.PHONY: deps

deps: ## install the Debian or Ubuntu packages that are missing
	@CC='$(CC)' CPPFLAGS='$(CPPFLAGS)' PKG_CONFIG='$(PKG_CONFIG)' scripts/deps.sh $(DEPS_GROUPS)

# Every compilation waits for the embedded files.
ifneq ($(filter deps,$(MAKECMDGOALS)),)
$(EMBEDDED) $(filter-out clean,$(OTHER_GOALS)): | deps
endif
