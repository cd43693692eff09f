# The pinned hash of tests/lockstep/fingerprint.c from other compilers and on other processors.
COMPILERS := gcc-O0 gcc-O3 clang-O0 clang-O3
CROSS_TARGETS := aarch64-linux-gnu arm-linux-gnueabihf
fingerprint = $(MAKE) test-fingerprint BUILD=$(BUILD)/lockstep/$* WERROR=1 CFLAGS= $(1)

.PHONY: test-compilers test-cross $(COMPILERS:%=compiler-%) $(CROSS_TARGETS:%=cross-%)

$(COMPILERS:%=compiler-%): compiler-%:
	+@$(call fingerprint,CC=$(subst -O, OPTIMIZE=-O,$*))

$(CROSS_TARGETS:%=cross-%): cross-%:
	+@$(call fingerprint,CC=$*-gcc AR=$*-ar LDFLAGS=-static PKG_CONFIG=false \
		RUN=qemu-$(firstword $(subst -, ,$*)))

test-compilers: $(COMPILERS:%=compiler-%) ## the pinned hash from gcc and clang, -O0 and -O3
test-cross: $(CROSS_TARGETS:%=cross-%) ## the pinned hash on 64- and 32-bit ARM, under qemu-user
