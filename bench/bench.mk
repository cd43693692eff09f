# Benchmarks. docs/performance.md has their method.
BENCH_PROGRAMS := $(patsubst %.c,$(BUILD)/%,$(wildcard bench/*.c))
BENCH = python3 -B bench/bench.py $(1) --build $(BUILD) --maps $(MAPS) --peers $(PEERS)

.PHONY: bench bench-scale bench-rebake bench-match bench-orders bench-weighted bench-situations bench-shortest \
	bench-edits bench-calls bench-huge bench-dynamic bench-programs

$(BUILD)/objects/bench/%.o: LANGUAGE += -Itests
$(BUILD)/bench/%: $(BUILD)/objects/bench/%.o $(ARCHIVES)
	@mkdir -p $(@D)
	@$(LINK) $^ $(TOOL_LIBS) -o $@

bench-programs: all $(BENCH_PROGRAMS)

bench: bench-programs ## MAPS=folder of Moving AI maps and scenarios [PEERS='binary...']
	@$(call BENCH,paths)

bench-situations: bench-programs ## MAPS=...: paths under other rules, weights and edits, with a chart
	@$(call BENCH,situations)

bench-shortest: bench-programs ## MAPS=... [PEERS='binary...']: shortest paths in the plane
	@$(call BENCH,shortest)

bench-scale: bench-programs ## MAPS=a .map file: bake time and memory as it is tiled
	@$(call BENCH,scale)

bench-match: bench-programs ## MAPS=...: edits, group orders and natural routes
	@$(call BENCH,match)

bench-orders: bench-programs ## MAPS=...: overlays, ranges and building sites
	@$(call BENCH,orders)

bench-weighted: bench-programs ## MAPS=...: weighted paths with and without a cache
	@$(call BENCH,weighted)

bench-rebake: bench-programs ## MAPS=a .map file: a bake of 200 such maps, and one with nothing to do
	@$(call BENCH,rebake)

bench-edits: bench-programs ## MAPS=...: attaching, and the first edits of a map and of its clone
	@$(call BENCH,edits)

bench-calls: bench-programs ## MAPS=a .map file: the median and the worst of each slow call
	@$(call BENCH,calls)

bench-huge: bench-programs ## baking and loading the largest maps
	@$(call BENCH,huge)

bench-dynamic: bench-programs ## SCENARIOS='X.scen...', each beside X.patch: the competition's dynamic track
	@for scenario in $(or $(SCENARIOS),$(error name the SCENARIOS)); do for mode in together singly; do \
		printf '%s, %s: ' "$$scenario" $$mode; \
		$(BUILD)/bench/dynamic "$$scenario" "$${scenario%.scen}.patch" $$mode || exit; done; done
