# The measuring programs. They need Python 3.11 or newer, 3.12 to compare with NetworkX, and Linux for the
# figures on memory.
#
#   make experiments DATA=dir   the paper's evaluation, on a folder of edge lists
#   make bench [DATA=dir]       the figures of docs/performance.md, on generated graphs or on a folder
#   make bench SECTIONS="a b"   only the figures of benches/sections/a.py and b.py
#   make bench-large            generated tables of 1, 10 and 50 million rows, and a view of 500 million
#   make bench-docs [OUT=dir]   puts the reports of earlier runs into the docs, measuring nothing
#
#   GRAPHS="a b"   only these graphs              LIMIT=seconds   for one run of one query
#   OUT=dir        for tables and plots           CACHE=dir       for databases
#   DOCS=1         also refresh the docs          DOCS_DIR=dir    where they are
#   SCALE=0.1      shrinks the graphs of `bench`  EDGES=5000000   the largest table of `bench-large`

BENCH_VENV := target/bench/venv
BENCH_RUN = $(BENCH_VENV)/bin/python benches/bench.py $@

# Turns the make variable $1 into the option --$2. Only a variable on the command line counts, since names as
# common as OUT and DATA may be in the environment for some other program.
bench_option = $(if $(filter command line,$(origin $1)),$(if $($1),--$2='$(subst ','\'',$($1))'))
BENCH_OUTPUT = $(call bench_option,OUT,out) $(call bench_option,DOCS_DIR,docs-dir)
BENCH_COMMON = $(BENCH_OUTPUT) $(call bench_option,DOCS,docs) $(call bench_option,CACHE,cache) \
	$(call bench_option,LIMIT,limit)
BENCH_INPUT = $(call bench_option,DATA,data) $(call bench_option,GRAPHS,graphs)

.PHONY: experiments bench bench-large bench-docs bench-tools

experiments: all bench-tools
	@$(BENCH_RUN) $(BENCH_COMMON) $(BENCH_INPUT)

bench: all bench-tools
	@$(BENCH_RUN) $(BENCH_COMMON) $(BENCH_INPUT) $(call bench_option,SCALE,scale) \
		$(call bench_option,SECTIONS,sections)

bench-large: all bench-tools
	@$(BENCH_RUN) $(BENCH_COMMON) $(call bench_option,EDGES,edges)

bench-docs: bench-tools
	@$(BENCH_RUN) $(BENCH_OUTPUT)

bench-tools:
	@scripts/need sqlite3 python3
	@benches/venv $(BENCH_VENV)
