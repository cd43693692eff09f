# Installing, and the source archive.
PREFIX ?= /usr/local
BINDIR ?= $(PREFIX)/bin
LIBDIR ?= $(PREFIX)/lib
INCLUDEDIR ?= $(PREFIX)/include
DATADIR ?= $(PREFIX)/share

DIST_NAME := pfbake-$(VERSION)
DIST_FILES := .ci .clang-format .clang-tidy .gitignore Makefile README.md bench configs docs \
	examples include maps packaging schema scripts src tests

# $(call put,MODE,FILES,FOLDER), and the same for a template in packaging.
put = install -d '$(DESTDIR)$(3)' && install -m $(1) $(2) '$(DESTDIR)$(3)'
fill = install -d '$(DESTDIR)$(2)' && sed $(foreach name,PREFIX BINDIR LIBDIR INCLUDEDIR VERSION \
	SONAME,-e 's|@$(name)@|$($(name))|g') packaging/$(1).in >'$(DESTDIR)$(2)/$(1)' && \
	chmod 644 '$(DESTDIR)$(2)/$(1)'

.PHONY: install dist

install: all ## under PREFIX (/usr/local), and DESTDIR if given
	@$(call put,755,$(BUILD)/pfbake,$(BINDIR))
	@$(call put,644,$(BUILD)/libpfbake.a,$(LIBDIR))
	@$(call put,755,$(BUILD)/$(SONAME) $(BUILD)/pfbake_sqlite.so,$(LIBDIR))
	@ln -sf $(SONAME) '$(DESTDIR)$(LIBDIR)/libpfbake.so'
	@$(call put,644,include/pfbake/*.h,$(INCLUDEDIR)/pfbake)
	@$(call put,644,docs/pfbake.1,$(DATADIR)/man/man1)
	@$(call put,644,schema/* configs/*,$(DATADIR)/pfbake)
	@$(call fill,pfbake.pc,$(LIBDIR)/pkgconfig)
	@$(call fill,pfbakeConfig.cmake,$(LIBDIR)/cmake/pfbake)
	@$(call fill,pfbakeConfigVersion.cmake,$(LIBDIR)/cmake/pfbake)
	@echo 'Installed under $(DESTDIR)$(PREFIX)'

dist: ## a source archive, in the build folder
	@mkdir -p $(BUILD)
	@tar --sort=name --owner=0 --group=0 --numeric-owner --mtime=@946684800 --mode=go-w \
		--transform='s|^|$(DIST_NAME)/|' -I 'gzip -n' -cf $(BUILD)/$(DIST_NAME).tar.gz $(DIST_FILES)
	@echo $(BUILD)/$(DIST_NAME).tar.gz
