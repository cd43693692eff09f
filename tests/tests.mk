# Each tests/NAME_test.c is one Check suite and one program. `make test-NAME` runs it alone.
TEST_NAMES := $(patsubst tests/%_test.c,%,$(sort $(wildcard tests/*_test.c)))
TEST_SUPPORT := $(call objects,tests/support)
# Check exits 0 on a finding that the sanitizer only prints.
TEST_ENVIRONMENT = PFBAKE_ROOT='$(CURDIR)' PFBAKE_BUILD='$(abspath $(BUILD))' \
	PFBAKE_SANITIZE='$(SANITIZE)' UBSAN_OPTIONS=halt_on_error=1:print_stacktrace=1 TSAN_OPTIONS=halt_on_error=1

.PHONY: test $(TEST_NAMES:%=test-%)

$(BUILD)/objects/tests/%.o: WARNINGS := -Wall -Wextra -Wshadow -Wstrict-prototypes
$(BUILD)/objects/tests/%.o: LANGUAGE += -Itests $(call packages,--cflags,check)

$(BUILD)/tests/pipeline: $(patsubst %,$(BUILD)/objects/src/cli/%.o,progress print)
$(BUILD)/tests/%: $(BUILD)/objects/tests/%_test.o $(TEST_SUPPORT) $(ARCHIVES)
	@mkdir -p $(@D)
	@$(LINK) $(filter %.o,$^) $(ARCHIVES) $(TOOL_LIBS) $(call packages,--libs,check) -o $@

$(TEST_NAMES:%=test-%): test-%: $(BUILD)/tests/% all examples
	@$(TEST_ENVIRONMENT) $<

test: $(TEST_NAMES:%=test-%) ## build and run every test
