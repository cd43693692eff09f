# The programs that need no library, and so run on every system: the lockstep fingerprint, the tests
# of src/base/os, and a game on the runtime that leaves caches out. RUN is what starts a program.
PORTABLE := $(BUILD)/portable
MINGW := x86_64-w64-mingw32-gcc
WINDOWS_BUILD := $(BUILD)/windows

.PHONY: test-fingerprint test-system test-no-cache test-windows test-web windows-tests \
	windows-objects windows-dll

$(PORTABLE)/fingerprint$(EXE): $(BUILD)/objects/tests/lockstep/fingerprint.o \
	$(BUILD)/objects/tests/support/scene.o $(call objects,$(addprefix src/,base grid tables search))
$(PORTABLE)/system$(EXE): $(BUILD)/objects/tests/portable/system.o $(call objects,src/base)
$(PORTABLE)/no_cache$(EXE): $(BUILD)/objects/tests/portable/no_cache.o $(NO_CACHE_LIBRARY)
$(patsubst %,$(PORTABLE)/%$(EXE),fingerprint system no_cache):
	@mkdir -p $(@D)
	@$(LINK) $^ -o $@

test: test-fingerprint test-system test-no-cache

test-fingerprint: $(PORTABLE)/fingerprint$(EXE)
	@$(TEST_ENVIRONMENT) $(RUN) $<

test-no-cache: $(PORTABLE)/no_cache$(EXE)
	@$(TEST_ENVIRONMENT) $(RUN) $<

# A carriage return in its output would mean that the streams are not binary.
test-system: $(PORTABLE)/system$(EXE)
	@rm -rf $(PORTABLE)/scratch && mkdir $(PORTABLE)/scratch && cd $(PORTABLE)/scratch && \
		$(TEST_ENVIRONMENT) $(RUN) ../$(<F) 'café 地図 🗺' >../system.out; \
		status=$$?; cat ../system.out; [ $$status = 0 ] && grep -q ' 0 failed$$' ../system.out

# Wine keeps its Windows in the build folder, and asks for nothing that it would download.
WINE = env WINEPREFIX=$(abspath $(WINDOWS_BUILD))/wine WINEDEBUG=-all LC_ALL=C.UTF-8 \
	'WINEDLLOVERRIDES=mscoree,mshtml,winemenubuilder.exe=' DISPLAY=

# Debian has these libraries for Linux only. Their headers suit any system, but not their neighbours.
LIBRARY_HEADERS := sqlite3 sqlite3ext zstd zstd_errors yaml png pngconf pnglibconf expat \
	expat_external expat_config jansson jansson_config zlib zconf
$(WINDOWS_BUILD)/headers: | $(EMBEDDED)
	@rm -rf $@.new && mkdir -p $@.new
	@cp $$(printf '#include <%s.h>\n' $(LIBRARY_HEADERS) | $(CC) $(LANGUAGE) -M -x c - | \
		tr ' ' '\n' | grep -F $(LIBRARY_HEADERS:%=-e /%.h) | sort -u) $@.new
	@mv $@.new $@

$(WINDOWS_BUILD)/wine:
	@mkdir -p $(@D)
	@$(WINE) wineboot --init >$@.log 2>&1 || { cat $@.log; rm -rf $@; exit 1; }

test-windows: $(WINDOWS_BUILD)/headers $(WINDOWS_BUILD)/wine ## compile all with MinGW, and test under Wine
	@$(MAKE) windows-tests CC=$(MINGW) AR=$(MINGW)-ar BUILD=$(WINDOWS_BUILD) WERROR=1 CFLAGS= \
		PKG_CONFIG=false CPPFLAGS='-isystem $<' RUN="$(WINE) wine"; \
		status=$$?; $(WINE) wineserver --kill; exit $$status

windows-tests: test-fingerprint test-system windows-objects windows-dll

# What no program here links is only compiled, and optimising it would show little more.
UNLINKED_OBJECTS = $(call objects,src/cache src/runtime) $(BAKER_OBJECTS) $(CLI_OBJECTS) \
	$(EXTENSION_OBJECTS) $(HOSTED_OBJECTS) $(BUILD)/objects/examples/game.o
windows-objects: OPTIMIZE := -O0
windows-objects: $(UNLINKED_OBJECTS)

# As a game gets it: through CMake, and as a DLL that exports the public functions and no more.
windows-dll:
	@cmake -G Ninja -S . -B $(BUILD)/dll --log-level=WARNING -DCMAKE_SYSTEM_NAME=Windows \
		-DCMAKE_C_COMPILER=$(CC) -DCMAKE_BUILD_TYPE=None -DCMAKE_C_FLAGS=-Werror \
		-DBUILD_SHARED_LIBS=ON -DPFBAKE_CACHE=OFF >/dev/null
	@MAKEFLAGS= ninja -C $(BUILD)/dll -j 1 --quiet
	@sed -n 's/^PF_API [^(]*\(pf_[a-z0-9_]*\)(.*/\1/p' include/pfbake/*.h | sort >$(BUILD)/declared
	@$(MINGW:%gcc=%objdump) -p $(BUILD)/dll/pfbake.dll | \
		sed -n '/Name Pointer. Table/,/^$$/s/.*\] \([^ ]*\)$$/\1/p' | grep -vx Table | sort | \
		diff $(BUILD)/declared -
	@$(CC) -std=c11 -Iinclude tests/portable/no_cache.c -L$(BUILD)/dll -lpfbake -o $(BUILD)/dll/game.exe
	@$(RUN) $(BUILD)/dll/game.exe

# Debian's Emscripten takes node's fetch for a browser's, where node has one that can be switched off.
NODE = node $(shell node --no-experimental-fetch -e '' 2>/dev/null && echo --no-experimental-fetch)

test-web: ## the pinned hash and the runtime without caches, by Emscripten and under node
	@$(MAKE) test-fingerprint test-no-cache CC=emcc AR=emar BUILD=$(BUILD)/web WERROR=1 CFLAGS= \
		PKG_CONFIG=false LDFLAGS=-sALLOW_MEMORY_GROWTH RUN='$(NODE)'
