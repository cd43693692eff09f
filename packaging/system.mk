# What differs between the systems that $(CC) may build for.
MACHINE := $(shell $(CC) -dumpmachine 2>/dev/null)
MAJOR_VERSION := $(firstword $(subst ., ,$(VERSION)))

# Linux and the BSDs. SHARED_NAME is what a linker looks for, and SONAME what a program then loads.
OTHER_SYSTEM := windows
SYSTEM_CFLAGS := -fPIC -fvisibility=hidden
THREADS := -pthread
DROP_UNUSED := -Wl,--gc-sections
SHARED_NAME := libpfbake.so
SONAME := $(SHARED_NAME).$(MAJOR_VERSION)
SHARED_LDFLAGS = -shared -Wl,-soname,$(SONAME),-Bsymbolic-functions
EXTENSION := pfbake_sqlite.so
EXTENSION_LDFLAGS := -shared -Wl,--exclude-libs,ALL
# What a program's name ends with.
EXE :=

ifneq ($(findstring -apple-,$(MACHINE)),)
THREADS :=
DROP_UNUSED := -Wl,-dead_strip
SHARED_NAME := libpfbake.dylib
SONAME := libpfbake.$(MAJOR_VERSION).dylib
SHARED_LDFLAGS = -dynamiclib -install_name @rpath/$(SONAME) -current_version $(VERSION) \
	-compatibility_version $(MAJOR_VERSION)
EXTENSION := pfbake_sqlite.dylib
EXTENSION_LDFLAGS := -dynamiclib -Wl,-exported_symbol,_sqlite3_pfbakesqlite_init

else ifneq ($(findstring -android,$(MACHINE)),)
# An app can hold no library with a version in its name, and may run with pages of 16 KiB.
THREADS :=
SONAME := $(SHARED_NAME)
SHARED_LDFLAGS += -Wl,-z,max-page-size=16384
EXTENSION_LDFLAGS += -Wl,-z,max-page-size=16384

else ifneq ($(findstring -emscripten,$(MACHINE)),)
# A game with threads adds -pthread to CFLAGS.
SYSTEM_CFLAGS :=
THREADS :=
EXE := .js

else ifneq ($(findstring -mingw,$(MACHINE))$(findstring -windows-,$(MACHINE)),)
# Enough for static libraries and programs. DLLs are built by CMakeLists.txt.
OTHER_SYSTEM := posix
UNALIGNED := -Wa,-muse-unaligned-vector-move
SYSTEM_CFLAGS := $(shell $(CC) $(UNALIGNED) -c -x c /dev/null -o /dev/null 2>/dev/null && \
	echo $(UNALIGNED) -DPF_UNALIGNED_SPILLS)
THREADS :=
EXE := .exe
endif
