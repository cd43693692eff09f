# The C# binding under Mono, against the shared library and what C programs print.
CSHARP := $(BUILD)/csharp
CSHARP_BINDING := bindings/csharp/Pfbake.cs
MCS := mcs -warn:4 -warnaserror -optimize -codepage:utf8
MONO = env LD_LIBRARY_PATH='$(abspath $(BUILD))' LC_ALL=C.UTF-8 mono

.PHONY: test-csharp time-csharp

# The binding keeps to C# 6, which every engine has. Phone.dll is the binding as iOS compiles it.
$(CSHARP)/Phone.dll: MCS += -define:UNITY_IOS
$(CSHARP)/Pfbake.dll $(CSHARP)/Phone.dll: $(CSHARP_BINDING)
	@mkdir -p $(@D)
	@$(MCS) -unsafe -langversion:6 -target:library $< -out:$@

$(CSHARP)/Tests.exe: tests/csharp/Runner.cs $(wildcard tests/csharp/*Tests.cs)
$(CSHARP)/Times.exe: tests/csharp/Times.cs
$(CSHARP)/Tests.exe $(CSHARP)/Times.exe: $(CSHARP)/Pfbake.dll
	@$(MCS) -reference:$(CSHARP)/Pfbake.dll $(filter %.cs,$^) -out:$@

$(CSHARP)/layout.txt: scripts/print_layout.py $(wildcard include/pfbake/*.h)
	@mkdir -p $(@D)
	@python3 $^ >$(@D)/layout.c
	@$(CC) -std=c11 -Iinclude $(@D)/layout.c -o $(@D)/layout
	@$(@D)/layout >$@

$(CSHARP)/reference: $(BUILD)/objects/tests/csharp/reference.o $(BUILD)/$(SHARED_NAME)
	@mkdir -p $(@D)
	@$(LINK) $< -L$(BUILD) -lpfbake -Wl,-rpath,'$(abspath $(BUILD))' -o $@

$(CSHARP)/maps.db: $(BUILD)/pfbake maps/crossing.yaml maps/riverlands.yaml
	@mkdir -p $(@D) && rm -f $@
	@$< bake -o $@ $(filter %.yaml,$^) >/dev/null

test-csharp: $(addprefix $(CSHARP)/,Tests.exe Phone.dll layout.txt reference maps.db) ## the C# binding, under Mono
	@cd $(CSHARP) && ./reference paths maps.db >paths.txt && $(MONO) Tests.exe '$(CURDIR)/$(CSHARP_BINDING)'

time-csharp: $(addprefix $(CSHARP)/,Times.exe reference maps.db) ## the cost of a call from C#, against C
	@cd $(CSHARP) && ./reference times maps.db && $(MONO) Times.exe maps.db
