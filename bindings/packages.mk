# The packages and the browser app. docs/install.md describes each; bindings/check and web/check test them.

PYTHON ?= python3
PREFIX ?= /usr/local
LIBDIR ?= $(PREFIX)/lib
INSTALLED = $(DESTDIR)$(LIBDIR)/$(notdir $(LIBRARY))

.PHONY: wheel npm release web install uninstall

wheel: all
	@scripts/need $(PYTHON)
	@$(PYTHON) -m pip --version >/dev/null 2>&1 || scripts/need pip3:python3-pip
	rm -f dist/sqlite_kvcc-*.whl dist/SHA256SUMS
	$(PYTHON) -m pip wheel --quiet --disable-pip-version-check --no-deps --wheel-dir dist .

npm: all
	@scripts/need node:nodejs npm
	rm -f dist/sqlite-kvcc-*.tgz dist/SHA256SUMS
	bindings/pack-npm "$$(node -p 'process.platform + "-" + process.arch')=$(LIBRARY)"

# PLATFORMS may name some of those in bindings/release/platforms.py.
release:
	bindings/release/run $(PLATFORMS)

web:
	web/wasm/build
	web/prepare
	@mkdir -p dist
	node web/build.js target/cross/wasm32-unknown-unknown/web/kvcc_wasm.wasm dist/kvcc.html

# Under sudo it installs what `make` built: root seldom has cargo, and would leave files of its own in target/.
install: $(if $(SUDO_USER),,all)
	@test -f $(LIBRARY) || { echo "$(LIBRARY) is missing: run make without sudo first" >&2; exit 1; }
	mkdir -p "$(DESTDIR)$(LIBDIR)"
	install -m 755 $(LIBRARY) "$(INSTALLED)"

uninstall:
	rm -f "$(INSTALLED)"
