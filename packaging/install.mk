# Installing, and the source archive.
PREFIX ?= /usr/local
BINDIR ?= $(PREFIX)/bin
LIBDIR ?= $(PREFIX)/lib
INCLUDEDIR ?= $(PREFIX)/include
DATADIR ?= $(PREFIX)/share

DIST_NAME := pfbake-$(VERSION)
DIST_FILES := .ci .clang-format .clang-tidy .gitattributes .gitignore CMakeLists.txt Makefile README.md bench \
	bindings configs docs examples include maps packaging schema scripts src tests

# One word for the shell, whatever it holds.
quote = '$(subst ','\'',$(1))'

# $(call put,MODE,FILES,FOLDER), and the same for a template in packaging.
put = install -d $(call quote,$(DESTDIR)$(3)) && install -m $(1) $(2) $(call quote,$(DESTDIR)$(3))
fill = install -d $(call quote,$(DESTDIR)$(2)) && \
	sh packaging/fill.sh packaging/$(1).in $(call quote,$(DESTDIR)$(2)/$(1)) \
	$(foreach name,PREFIX BINDIR LIBDIR INCLUDEDIR VERSION SONAME THREADS,\
	$(name) $(call quote,$($(name))))

.PHONY: install dist

install: all ## under PREFIX (/usr/local), and DESTDIR if given
	@$(call put,755,$(BUILD)/pfbake,$(BINDIR))
	@$(call put,644,$(BUILD)/libpfbake.a,$(LIBDIR))
	@$(call put,755,$(BUILD)/$(SONAME) $(BUILD)/$(EXTENSION),$(LIBDIR))
ifneq ($(SHARED_NAME),$(SONAME))
	@ln -sf $(SONAME) $(call quote,$(DESTDIR)$(LIBDIR)/$(SHARED_NAME))
endif
	@$(call put,644,include/pfbake/*.h,$(INCLUDEDIR)/pfbake)
	@$(call put,644,docs/pfbake.1,$(DATADIR)/man/man1)
	@$(call put,644,schema/* configs/*,$(DATADIR)/pfbake)
	@$(call put,644,bindings/csharp/Pfbake.cs,$(DATADIR)/pfbake/csharp)
	@$(call fill,pfbake.pc,$(LIBDIR)/pkgconfig)
	@$(call put,644,packaging/pfbakeAddCache.cmake,$(LIBDIR)/cmake/pfbake)
	@$(call fill,pfbakeConfig.cmake,$(LIBDIR)/cmake/pfbake)
	@$(call fill,pfbakeConfigVersion.cmake,$(LIBDIR)/cmake/pfbake)
	@printf 'Installed under %s\n' $(call quote,$(DESTDIR)$(PREFIX))

dist: ## a source archive, in the build folder
	@mkdir -p $(BUILD)
	@tar --sort=name --owner=0 --group=0 --numeric-owner --mtime=@946684800 --mode=go-w \
		--transform='s|^|$(DIST_NAME)/|' -I 'gzip -n' -cf $(BUILD)/$(DIST_NAME).tar.gz $(DIST_FILES)
	@echo $(BUILD)/$(DIST_NAME).tar.gz
