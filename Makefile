# Builds the tool and the runtime library into $(BUILD). `make help` lists the targets.
BUILD ?= build
CFLAGS ?= -g
PKG_CONFIG ?= pkg-config
# An -O in CFLAGS overrides this.
OPTIMIZE := -O2 -ftree-vectorize

VERSION := $(shell sed -n 's/.*define PF_VERSION "\(.*\)"/\1/p' include/pfbake/base.h)
include packaging/system.mk

RUNTIME_PACKAGES := sqlite3 libzstd
TOOL_PACKAGES := yaml-0.1 libpng expat jansson zlib
# Asks once, but not before it is needed: `make deps` may have yet to install them.
empty :=
packages = $(call remembered,found$(1)-$(subst $(empty) ,-,$(2)),$(PKG_CONFIG) $(1) $(2) 2>/dev/null)
remembered = $(if $(filter undefined,$(origin $(1))),$(eval $(1) := $$(shell $(2))))$($(1))

WARNINGS := -Wall -Wextra -Wpedantic -Wconversion -Wshadow -Wstrict-prototypes \
	-Wmissing-prototypes -Wformat=2 -Wundef -Wvla -Wwrite-strings
# Plain C11, so that a call that some system lacks does not compile. Tests may use more.
GNU := -D_GNU_SOURCE -D_FILE_OFFSET_BITS=64
LANGUAGE = -std=c11 -Iinclude -Isrc -I$(BUILD)/generated \
	$(patsubst -I%,-isystem %,$(call packages,--cflags,$(RUNTIME_PACKAGES) $(TOOL_PACKAGES)))
SANITIZER = $(if $(SANITIZE),-fsanitize=$(SANITIZE) -fno-sanitize-recover=all -fno-omit-frame-pointer)
COMPILE = $(CC) $(LANGUAGE) $(WARNINGS) $(if $(WERROR),-Werror) $(THREADS) $(SYSTEM_CFLAGS) \
	$(OPTIMIZE) -ffunction-sections -fdata-sections $(SANITIZER) $(CPPFLAGS) $(CFLAGS) -MMD -MP
LINK = $(CC) $(THREADS) $(SANITIZER) $(CFLAGS) $(DROP_UNUSED) $(LDFLAGS)
RUNTIME_LIBS = $(call packages,--libs,$(RUNTIME_PACKAGES))
TOOL_LIBS = $(call packages,--libs,$(TOOL_PACKAGES)) $(RUNTIME_LIBS) -lm

# The C files in and below some folders that are for this system, and the objects made from them.
sources = $(filter-out src/base/os/$(OTHER_SYSTEM)/%,\
	$(sort $(foreach depth,* */* */*/*,$(wildcard $(addsuffix /$(depth).c,$(1))))))
objects = $(patsubst %.c,$(BUILD)/objects/%.o,$(call sources,$(1)))
# The runtime has either the files of src/cache itself, which read caches, or those of its `none`.
READER_OBJECTS := $(patsubst %.c,$(BUILD)/objects/%.o,$(sort $(wildcard src/cache/*.c)))
NO_CACHE_OBJECTS := $(filter-out $(READER_OBJECTS),\
	$(call objects,$(addprefix src/,base grid tables search cache runtime)))
COMMON_OBJECTS := $(filter-out $(call objects,src/cache/none),$(NO_CACHE_OBJECTS))
RUNTIME_OBJECTS := $(sort $(COMMON_OBJECTS) $(READER_OBJECTS))
HOSTED_OBJECTS := $(subst /objects/src/,/objects/hosted/src/,$(READER_OBJECTS))
EXTENSION_OBJECTS := $(call objects,src/sqlext)
NO_CACHE_LIBRARY := $(BUILD)/libpfbake_no_cache.a
BAKER_OBJECTS := $(call objects,$(addprefix src/,source archive bake draw))
CLI_OBJECTS := $(call objects,src/cli)
# What the tool and the tests link, upper layers first.
ARCHIVES := $(BUILD)/libbaker.a $(BUILD)/libpfbake.a

.DELETE_ON_ERROR:
.SECONDARY:
.PHONY: all no-cache clean help

all: $(BUILD)/pfbake $(BUILD)/libpfbake.a $(BUILD)/$(SHARED_NAME) $(BUILD)/$(EXTENSION) ## the tool and the libraries

no-cache: $(NO_CACHE_LIBRARY) ## a runtime that reads no caches and needs no library

# Files that are compiled in. `#include "schema/x.sql.inc"` gives their bytes and a final 0, to
# initialise an array of unsigned char.
EMBEDDED := $(patsubst %,$(BUILD)/generated/%.inc,$(wildcard schema/*.sql configs/*.yaml src/cli/*.yaml))
$(BUILD)/generated/%.inc: %
	@mkdir -p $(@D)
	@{ od -An -v -tu1 $< | sed 's/[0-9][0-9]*/&,/g'; echo 0; } >$@

$(BUILD)/objects/%.o: %.c | $(EMBEDDED)
	@[ -d $(@D) ] || mkdir -p $(@D); echo "CC $<"; $(COMPILE) -c $< -o $@

$(BUILD)/objects/tests/%.o: LANGUAGE += $(GNU)
$(BUILD)/objects/bench/%.o: LANGUAGE += $(GNU)

$(BUILD)/libpfbake.a: $(RUNTIME_OBJECTS)
$(NO_CACHE_LIBRARY): $(NO_CACHE_OBJECTS)
$(BUILD)/libbaker.a: $(BAKER_OBJECTS)
$(BUILD)/%.a:
	@rm -f $@
	@$(AR) rcs $@ $^

$(BUILD)/$(SONAME): $(RUNTIME_OBJECTS)
	@$(LINK) $(SHARED_LDFLAGS) $^ $(RUNTIME_LIBS) -o $@

ifneq ($(SHARED_NAME),$(SONAME))
$(BUILD)/$(SHARED_NAME): $(BUILD)/$(SONAME)
	@ln -sf $(SONAME) $@
endif

# The extension links no SQLite. Its own build of src/cache calls that of the host.
$(BUILD)/objects/hosted/%.o: %.c | $(EMBEDDED)
	@mkdir -p $(@D)
	@$(COMPILE) -DPF_IN_SQLITE_EXTENSION -c $< -o $@

$(BUILD)/libhosted.a: $(COMMON_OBJECTS) $(HOSTED_OBJECTS)
$(BUILD)/$(EXTENSION): $(EXTENSION_OBJECTS) $(BUILD)/libhosted.a
	@$(LINK) $(EXTENSION_LDFLAGS) $^ $(call packages,--libs,libzstd) -o $@

$(BUILD)/pfbake: $(CLI_OBJECTS) $(ARCHIVES)
	@$(LINK) $(TOOL_LDFLAGS) $^ $(TOOL_LIBS) -o $@

clean: ## remove everything that was built
	rm -rf $(BUILD)

help: ## this list
	@sed -n 's/^\([a-z-]*\):.*## /\1\t/p' $(filter-out %.d,$(MAKEFILE_LIST)) | sort | expand -t 16

include examples/examples.mk packaging/install.mk bench/bench.mk
include tests/tests.mk tests/portable.mk tests/lockstep.mk tests/fuzz.mk tests/csharp.mk
include scripts/deps.mk scripts/lint.mk
-include $(wildcard $(addprefix $(BUILD)/objects/,*/*.d */*/*.d */*/*/*.d */*/*/*/*.d))
