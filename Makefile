# `make` builds the extension into dist/. The two included files add the packages and the benchmarks.

SYSTEM := $(if $(filter Windows_NT,$(OS)),Windows,$(shell uname -s))
SUFFIX := $(if $(filter Windows,$(SYSTEM)),dll,$(if $(filter Darwin,$(SYSTEM)),dylib,so))
BUILT := $(or $(CARGO_TARGET_DIR),target)/release/$(if $(filter Windows,$(SYSTEM)),,lib)kvcc.$(SUFFIX)
LIBRARY := dist/kvcc.$(SUFFIX)
SQLITE_HEADER ?= /usr/include/sqlite3ext.h

.PHONY: all demo test lint bindings clean

# The library is replaced, not overwritten, since a running host may have it mapped.
all:
	@scripts/need cargo cc:build-essential
	cargo build --release --locked --features loadable
	@mkdir -p dist && cp "$(BUILT)" $(LIBRARY).new && mv -f $(LIBRARY).new $(LIBRARY)

demo: all
	@scripts/need sqlite3
	@sqlite3 -bail < examples/demo.sql

test: all
	@scripts/need sqlite3
	cargo test --locked --features loadable

lint:
	cargo fmt --check
	cargo clippy --locked --all-targets --features loadable -- -D warnings
	cargo clippy --locked --no-default-features -- -D warnings
	scripts/lint-python

bindings:
	@scripts/need bindgen
	sys/generate.sh $(SQLITE_HEADER) > sys/src/bindings.rs.new
	mv sys/src/bindings.rs.new sys/src/bindings.rs

clean:
	cargo clean
	rm -rf dist

include bindings/packages.mk
include benches/bench.mk
