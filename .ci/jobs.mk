# CI's jobs. They share one make's job slots, so no core waits for another's step to end. Those with
# long single tasks start first, and lint, whose tasks are short, fills the end.
SECTIONS := published real small stale rules inputs drawn live pipeline tools kings orders shortest
CONFORMANCE := $(wildcard ../shared/conformance/check)
SECTION_JOBS := $(if $(CONFORMANCE),$(SECTIONS:%=conformance-%))
JOBS := packages address release $(SECTION_JOBS) test demo thread windows web csharp fuzz clang lockstep lint

# Debugging information is a third of the time that a compilation takes, and -O2 with sanitizers
# half. -g1 still gives their reports line numbers.
RELEASE := WERROR=1 CFLAGS=
SANITIZED := OPTIMIZE=-O1 CFLAGS=-g1

STARTED := $(shell date +%s)
done = @echo "== [$$(($$(date +%s) - $(STARTED)))s] $@ passed"

.PHONY: all $(JOBS)
all: $(JOBS)

packages:
	scripts/deps.sh cross lint mingw wine web
	$(done)

# The tests start the tool thousands of times, and it starts faster with the sanitizers linked in.
address:
	$(MAKE) test BUILD=build/address SANITIZE=address,undefined $(SANITIZED) \
		TOOL_LDFLAGS='-static-libasan -static-libubsan'
	$(done)

# All that the jobs which share its folder have in common.
release:
	$(MAKE) all examples no-cache $(RELEASE)
	$(done)

$(SECTION_JOBS): conformance-%: release
	$(CONFORMANCE) build/pfbake $*
	$(done)

test: release
	$(MAKE) deps test $(RELEASE)
	$(done)

demo: release
	$(MAKE) demo $(RELEASE)
	$(done)

thread:
	$(MAKE) test-threads BUILD=build/thread SANITIZE=thread $(SANITIZED)
	$(done)

windows web: %: packages release
	$(MAKE) deps test-$@
	$(done)

# It installs Mono itself, so that no other job waits for that. Only one apt can run at a time.
csharp: packages release
	$(MAKE) deps test-csharp $(RELEASE)
	$(done)

fuzz: packages
	$(MAKE) fuzz FUZZ_SECONDS=5 $(SANITIZED)
	$(done)

lockstep: packages clang
	$(MAKE) test-compilers test-cross
	$(done)

# For its warnings, which do not depend on optimising. One of the lockstep builds reuses its objects.
clang: packages
	$(MAKE) all bench-programs CC=clang BUILD=build/lockstep/clang-O0 OPTIMIZE=-O0 $(RELEASE)
	$(done)

lint: packages release
	$(MAKE) lint $(RELEASE)
	$(done)
