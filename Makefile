# A thin front to CMake that also installs missing Debian packages.
#   make run [CASE=path]   build the program and run a case
#   make build             build the program, build/foilsmith, and the libraries
#   make install           build and install them [PREFIX=/usr/local] [DESTDIR=staging folder]
#   make test              build everything and run the tests [TESTS="-R case" passes options to ctest]
#   make validate          compare with published values [GROUPS="euler lift"]; real data from FOILSMITH_DATA
#   make bench             time and memory, as ratios within one run [GROUPS="flight"]
#   make lint, format      check the code with clang-format and clang-tidy; lay it out [SOURCES="a.c b.c"]
#   make fuzz              fuzz each file reader [FUZZ_SECONDS=60 for each] [READERS="mesh case"]
#   make docs              refresh the key reference, the JSON Schema, the man page and the completion
#   make deb               build a Debian package

CASE ?= configs/naca0012_cruise.yaml
BUILD ?= build
PREFIX ?= /usr/local
JOBS ?= $(shell getconf _NPROCESSORS_ONLN)
CMAKE_OPTIONS ?=
TESTS ?=
GROUPS ?=
FUZZ_SECONDS ?= 60
READERS ?= $(patsubst tests/fuzz/fuzz_%.c,%,$(wildcard tests/fuzz/fuzz_*.c))

PACKAGES = gcc libc6-dev cmake pkg-config libnlopt-dev libgsl-dev libsuitesparse-dev libopenblas-serial-dev \
           libyaml-dev libjansson-dev libcmocka-dev
# The program builds without these, and uses them when they are there. The checks need them.
MPI_PACKAGES = libopenmpi-dev openmpi-bin
# The files that a release left in tests/released stay as they were.
SOURCES = $(shell find include examples src optim param tests -name '*.[ch]' -not -path 'tests/released/*/*')
GENERATORS = case_reference case_schema cli_manuals

NEED = sh cmake/install-packages.sh
COMPILE = MAKEFLAGS=--no-print-directory cmake --build $(BUILD) --parallel $(JOBS)

.PHONY: build install run test validate bench lint format fuzz docs deb configure
.NOTPARALLEL:
.SILENT:

build: configure
	$(COMPILE) --target foilsmith_program foilsmith_shared foilsmith_static

install: build
	cmake --install $(BUILD) --prefix "$(PREFIX)"

run: build
	$(BUILD)/foilsmith run "$(CASE)"

test: configure
	$(COMPILE)
	cd $(BUILD) && ctest --parallel $(JOBS) --output-on-failure --no-tests=error $(TESTS)

validate: configure
	$(COMPILE) --target foilsmith_program validate
	GOMP_SPINCOUNT=1000 $(BUILD)/tests/validate $(GROUPS)

bench: configure
	$(COMPILE) --target foilsmith_program bench
	$(BUILD)/tests/bench $(GROUPS)

# clang-tidy needs its own omp.h, and a list of compile commands without the flag that only GCC knows.
lint: configure
	$(NEED) clang-format clang-tidy libomp-dev
	clang-format --dry-run --Werror $(SOURCES)
	mkdir -p $(BUILD)/lint
	sed 's/ -fcx-limited-range//' $(BUILD)/compile_commands.json >$(BUILD)/lint/compile_commands.json
	printf '%s\n' $(filter %.c,$(SOURCES)) | xargs -P $(JOBS) -n 1 clang-tidy -p $(BUILD)/lint --quiet

format:
	$(NEED) clang-format
	clang-format -i $(SOURCES)

# Inputs that reach new code are kept for the next time, and one that fails is saved beside their folder.
fuzz: FUZZ = $(BUILD)/fuzz
fuzz:
	$(NEED) $(PACKAGES) clang libclang-rt-dev libomp-dev llvm
	cmake -S . -B $(FUZZ) --log-level=WARNING -DCMAKE_C_COMPILER=clang -DFOIL_FUZZ=ON
	MAKEFLAGS=--no-print-directory cmake --build $(FUZZ) --parallel $(JOBS) --target $(READERS:%=fuzz_%)
	sh tests/fuzz/seeds.sh $(FUZZ)/inputs
	for reader in $(READERS); do \
	    echo "== Fuzzing the $$reader reader for $(FUZZ_SECONDS) s"; \
	    log=$(FUZZ)/$$reader.log; \
	    $(FUZZ)/tests/fuzz_$$reader $(FUZZ)/inputs/$$reader -artifact_prefix=$(FUZZ)/inputs/$$reader- \
	        -max_total_time=$(FUZZ_SECONDS) -timeout=10 -max_len=8192 2>$$log || { tail -n 60 $$log; exit 1; }; \
	    grep -a '^Done' $$log; \
	done

docs: configure
	$(COMPILE) --target foilsmith_program $(GENERATORS)
	for generator in $(GENERATORS); do $(BUILD)/tests/$$generator --refresh || exit 1; done

deb: configure
	$(NEED) dpkg-dev file
	$(COMPILE)
	cd $(BUILD) && cpack

test validate bench lint: PACKAGES += $(MPI_PACKAGES)
configure:
	$(NEED) $(PACKAGES)
	cmake -S . -B $(BUILD) --log-level=WARNING $(CMAKE_OPTIONS)
