# The packages. docs/install.md describes each, and bindings/check tests them.

PYTHON ?= python3
PREFIX ?= /usr/local
LIBDIR ?= $(PREFIX)/lib
VERSION = $(shell sed -n '/^version = /{s/.*"\(.*\)".*/\1/p;q;}' Cargo.toml)
INSTALLED = $(DESTDIR)$(LIBDIR)/$(notdir $(LIBRARY))
NPM_STAGE := $(or $(CARGO_TARGET_DIR),target)/npm

.PHONY: wheel npm install uninstall

wheel: all
	@scripts/need $(PYTHON)
	@$(PYTHON) -m pip --version >/dev/null 2>&1 || scripts/need pip3:python3-pip
	rm -f dist/sqlite_kvcc-*.whl
	$(PYTHON) -m pip wheel --quiet --disable-pip-version-check --no-deps --wheel-dir dist .

# The manifest gets its version here, and the platform, so that npm refuses the tarball on any other.
npm: all
	@scripts/need node:nodejs npm
	rm -rf "$(NPM_STAGE)" dist/sqlite-kvcc-*.tgz
	mkdir -p "$(NPM_STAGE)"
	cp bindings/node/* LICENSE-APACHE LICENSE-MIT $(LIBRARY) "$(NPM_STAGE)"
	cd "$(NPM_STAGE)" && npm pkg set version=$(VERSION) \
		"os[0]=$$(node -p process.platform)" "cpu[0]=$$(node -p process.arch)"
	cd "$(NPM_STAGE)" && npm pack --loglevel=warn --pack-destination "$(CURDIR)/dist"

# Under sudo it installs what `make` built: root seldom has cargo, and would leave files of its own in target/.
install: $(if $(SUDO_USER),,all)
	@test -f $(LIBRARY) || { echo "$(LIBRARY) is missing: run make without sudo first" >&2; exit 1; }
	mkdir -p "$(DESTDIR)$(LIBDIR)"
	install -m 755 $(LIBRARY) "$(INSTALLED)"

uninstall:
	rm -f "$(INSTALLED)"
