# Builds the tool and the runtime library into $(BUILD). `make help` lists the targets.
BUILD ?= build
CFLAGS ?= -g
PKG_CONFIG ?= pkg-config
# An -O in CFLAGS overrides this.
OPTIMIZE := -O2 -ftree-vectorize

VERSION := $(shell sed -n 's/.*define PF_VERSION "\(.*\)"/\1/p' include/pfbake/base.h)
SONAME := libpfbake.so.$(firstword $(subst ., ,$(VERSION)))

RUNTIME_PACKAGES := sqlite3 libzstd
TOOL_PACKAGES := yaml-0.1 libpng expat jansson zlib
packages = $(shell $(PKG_CONFIG) $(1) $(2) 2>/dev/null)

WARNINGS := -Wall -Wextra -Wpedantic -Wconversion -Wshadow -Wstrict-prototypes \
	-Wmissing-prototypes -Wformat=2 -Wundef -Wvla -Wwrite-strings
LANGUAGE = -std=c11 -D_GNU_SOURCE -D_FILE_OFFSET_BITS=64 -Iinclude -Isrc -I$(BUILD)/generated \
	$(patsubst -I%,-isystem %,$(call packages,--cflags,$(RUNTIME_PACKAGES) $(TOOL_PACKAGES)))
SANITIZER = $(if $(SANITIZE),-fsanitize=$(SANITIZE) -fno-sanitize-recover=all -fno-omit-frame-pointer)
COMPILE = $(CC) $(LANGUAGE) $(WARNINGS) $(if $(WERROR),-Werror) -pthread -fPIC -fvisibility=hidden \
	$(OPTIMIZE) -ffunction-sections -fdata-sections $(SANITIZER) $(CPPFLAGS) $(CFLAGS) -MMD -MP
LINK = $(CC) -pthread $(SANITIZER) $(CFLAGS) -Wl,--gc-sections $(LDFLAGS)
RUNTIME_LIBS = $(call packages,--libs,$(RUNTIME_PACKAGES))
TOOL_LIBS = $(call packages,--libs,$(TOOL_PACKAGES)) $(RUNTIME_LIBS) -lm

# The C files of some folders and of their subfolders, and the objects made from them.
sources = $(sort $(wildcard $(addsuffix /*.c,$(1)) $(addsuffix /*/*.c,$(1))))
objects = $(patsubst %.c,$(BUILD)/objects/%.o,$(call sources,$(1)))
RUNTIME_OBJECTS := $(call objects,$(addprefix src/,base grid tables search cache runtime))
BAKER_OBJECTS := $(call objects,$(addprefix src/,source archive bake draw))
CLI_OBJECTS := $(call objects,src/cli)
# What the tool and the tests link, upper layers first.
ARCHIVES := $(BUILD)/libbaker.a $(BUILD)/libpfbake.a

.DELETE_ON_ERROR:
.SECONDARY:
.PHONY: all clean help

all: $(BUILD)/pfbake $(BUILD)/libpfbake.a $(BUILD)/libpfbake.so $(BUILD)/pfbake_sqlite.so ## the tool and the libraries

# Files that are compiled in. `#include "schema/x.sql.inc"` gives their bytes and a final 0, to
# initialise an array of unsigned char.
EMBEDDED := $(patsubst %,$(BUILD)/generated/%.inc,$(wildcard schema/*.sql configs/*.yaml src/cli/*.yaml))
$(BUILD)/generated/%.inc: %
	@mkdir -p $(@D)
	@{ od -An -v -tu1 $< | sed 's/[0-9][0-9]*/&,/g'; echo 0; } >$@

$(BUILD)/objects/%.o: %.c | $(EMBEDDED)
	@mkdir -p $(@D)
	@echo "CC $<"
	@$(COMPILE) -c $< -o $@

$(BUILD)/libpfbake.a: $(RUNTIME_OBJECTS)
$(BUILD)/libbaker.a: $(BAKER_OBJECTS)
$(BUILD)/%.a:
	@rm -f $@
	@$(AR) rcs $@ $^

$(BUILD)/$(SONAME): $(RUNTIME_OBJECTS)
	@$(LINK) -shared -Wl,-soname,$(SONAME),-Bsymbolic-functions $^ $(RUNTIME_LIBS) -o $@

$(BUILD)/libpfbake.so: $(BUILD)/$(SONAME)
	@ln -sf $(SONAME) $@

# The extension links no SQLite. Its own build of src/cache calls that of the host.
$(BUILD)/objects/hosted/%.o: %.c
	@mkdir -p $(@D)
	@$(COMPILE) -DPF_IN_SQLITE_EXTENSION -c $< -o $@

$(BUILD)/libhosted.a: $(subst /objects/src/cache/,/objects/hosted/src/cache/,$(RUNTIME_OBJECTS))
$(BUILD)/pfbake_sqlite.so: $(call objects,src/sqlext) $(BUILD)/libhosted.a
	@$(LINK) -shared -Wl,--exclude-libs,ALL $^ $(call packages,--libs,libzstd) -o $@

$(BUILD)/pfbake: $(CLI_OBJECTS) $(ARCHIVES)
	@$(LINK) $^ $(TOOL_LIBS) -o $@

clean: ## remove everything that was built
	rm -rf $(BUILD)

help: ## this list
	@sed -n 's/^\([a-z-]*\):.*## /\1\t/p' $(filter-out %.d,$(MAKEFILE_LIST)) | sort | expand -t 16

include examples/examples.mk packaging/install.mk bench/bench.mk
include tests/tests.mk tests/lockstep.mk tests/fuzz.mk
include scripts/deps.mk scripts/lint.mk
-include $(wildcard $(addprefix $(BUILD)/objects/,*/*.d */*/*.d */*/*/*.d))
