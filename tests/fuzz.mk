# libFuzzer targets: each tests/fuzz/NAME.c is one. `make fuzz-NAME` runs it alone, with the
# dictionary tests/fuzz/NAME.dict if there is one, and with the files in FUZZ_SEEDS_NAME as seeds.
FUZZ_NAMES := $(patsubst tests/fuzz/%.c,%,$(sort $(wildcard tests/fuzz/*.c)))
FUZZ_SECONDS ?= 600
FUZZ_BUILD := $(BUILD)/fuzz
FUZZ_SEEDS_yaml := $(filter-out %/riverlands.yaml,$(wildcard maps/*.yaml configs/*.yaml src/cli/*.yaml))
FUZZ_SEEDS_grids := $(wildcard maps/*.map maps/*.csv maps/*.png)
FUZZ_SEEDS_tiled := $(wildcard maps/harbour.* tests/fuzz/*.tmx)
FUZZ_SEEDS_editors := $(filter-out %.yaml,$(wildcard tests/fixtures/editors/*))

.PHONY: fuzz fuzz-programs $(FUZZ_NAMES:%=fuzz-%)

$(BUILD)/fuzzers/%: $(BUILD)/objects/tests/fuzz/%.o $(BUILD)/objects/tests/support/scene.o $(ARCHIVES)
	@mkdir -p $(@D)
	@$(LINK) -fsanitize=fuzzer $^ $(TOOL_LIBS) -o $@

fuzz-programs:
	@$(MAKE) CC=clang BUILD=$(FUZZ_BUILD) SANITIZE=address,undefined,fuzzer-no-link \
		$(FUZZ_NAMES:%=$(FUZZ_BUILD)/fuzzers/%)

$(FUZZ_NAMES:%=fuzz-%): fuzz-%: fuzz-programs
	@mkdir -p $(FUZZ_BUILD)/corpus/$*
	@$(if $(FUZZ_SEEDS_$*),cp $(FUZZ_SEEDS_$*) $(FUZZ_BUILD)/corpus/$*)
	$(FUZZ_BUILD)/fuzzers/$* $(FUZZ_BUILD)/corpus/$* -max_total_time=$(FUZZ_SECONDS) -timeout=20 \
		-artifact_prefix=$(FUZZ_BUILD)/$*- -verbosity=0 -print_final_stats=1 \
		$(addprefix -dict=,$(wildcard tests/fuzz/$*.dict))

fuzz: $(FUZZ_NAMES:%=fuzz-%) ## run each fuzzer for FUZZ_SECONDS (600)
