# The examples, which see only the public headers, and the demo.
EXAMPLES := $(patsubst %.c,$(BUILD)/%,$(wildcard examples/*.c))

.PHONY: examples demo

$(BUILD)/objects/examples/%.o: LANGUAGE = -std=c11 -Iinclude -D_POSIX_C_SOURCE=200809L

$(BUILD)/examples/%: $(BUILD)/objects/examples/%.o $(BUILD)/libpfbake.a
	@mkdir -p $(@D)
	@$(LINK) $^ $(RUNTIME_LIBS) -o $@

examples: $(EXAMPLES) ## the programs in examples/

demo: all examples ## bake maps/, find one path with the cache and without it, and draw a picture
	$(BUILD)/pfbake bake -o $(BUILD)/demo.db maps
	$(BUILD)/examples/game $(BUILD)/demo.db riverlands ground west_base east_base
	$(BUILD)/pfbake render $(BUILD)/demo.db riverlands -o $(BUILD)/demo.png --goals --from 27,128 \
		--to east_base $(addprefix --class=,ground amphibious cliff_climber rubble_walker crusher)
