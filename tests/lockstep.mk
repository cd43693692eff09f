# The pinned hash of tests/lockstep/fingerprint.c: in this build, and from other compilers.
FINGERPRINT_SOURCES := tests/lockstep/fingerprint.c tests/support/scene.c \
	$(call sources,src/base src/grid src/tables src/search)
FINGERPRINT_HEADERS := $(wildcard include/*/*.h src/*/*.h src/*/*/*.h tests/support/*.h)
COMPILERS := gcc-O0 gcc-O3 clang-O0 clang-O3
CROSS_TARGETS := aarch64-linux-gnu arm-linux-gnueabihf
fingerprint = mkdir -p $(@D) && $(1) -std=c11 -D_GNU_SOURCE -D_FILE_OFFSET_BITS=64 -Iinclude -Isrc \
	-Itests -pthread $(FINGERPRINT_SOURCES) -o $@

.PHONY: test-fingerprint test-compilers test-cross

$(BUILD)/fingerprint/own: $(BUILD)/objects/tests/lockstep/fingerprint.o \
	$(BUILD)/objects/tests/support/scene.o $(BUILD)/libpfbake.a
	@mkdir -p $(@D)
	@$(LINK) $^ -o $@

$(COMPILERS:%=$(BUILD)/fingerprint/%): $(FINGERPRINT_SOURCES) $(FINGERPRINT_HEADERS)
	@$(call fingerprint,$(subst -O, -O,$(@F)))

$(CROSS_TARGETS:%=$(BUILD)/fingerprint/%): $(FINGERPRINT_SOURCES) $(FINGERPRINT_HEADERS)
	@$(call fingerprint,$(@F)-gcc -O2 -static)

test: test-fingerprint
test-fingerprint: $(BUILD)/fingerprint/own
	@$(TEST_ENVIRONMENT) $<

test-compilers: $(COMPILERS:%=$(BUILD)/fingerprint/%) ## the pinned hash from gcc and clang, -O0 and -O3
	@set -e; for program in $^; do echo $$program; $$program; done

test-cross: $(CROSS_TARGETS:%=$(BUILD)/fingerprint/%) ## the pinned hash on 64- and 32-bit ARM, under qemu-user
	@set -e; for target in $(CROSS_TARGETS); do \
		echo $$target; qemu-$${target%%-*} $(BUILD)/fingerprint/$$target; done
