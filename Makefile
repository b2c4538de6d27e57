# A thin front to CMake that also installs missing Debian packages.
#   make run [CASE=path]   build the program and run a case
#   make build             build the program, build/foilsmith
#   make test              build everything and run the tests [TESTS="-R case" passes options to ctest]
#   make lint, format      check the code with clang-format and clang-tidy; lay it out [SOURCES="a.c b.c"]
#   make docs              refresh the key reference in docs/case-files.md
#   make deb               build a Debian package

CASE ?= configs/naca0012_drag.yaml
BUILD ?= build
JOBS ?= $(shell getconf _NPROCESSORS_ONLN)
CMAKE_OPTIONS ?=
TESTS ?=

PACKAGES = gcc libc6-dev cmake pkg-config libnlopt-dev libgsl-dev libsuitesparse-dev libopenblas-serial-dev \
           libyaml-dev libjansson-dev libcmocka-dev
SOURCES = $(shell find include src optim param tests -name '*.[ch]')

NEED = sh cmake/install-packages.sh
COMPILE = MAKEFLAGS=--no-print-directory cmake --build $(BUILD) --parallel $(JOBS)

.PHONY: build run test lint format docs deb configure
.NOTPARALLEL:
.SILENT:

build: configure
	$(COMPILE) --target foilsmith_program

run: build
	$(BUILD)/foilsmith run "$(CASE)"

test: configure
	$(COMPILE)
	cd $(BUILD) && ctest --parallel $(JOBS) --output-on-failure --no-tests=error $(TESTS)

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

docs: configure
	$(COMPILE) --target case_reference
	$(BUILD)/tests/case_reference --refresh

deb: configure
	$(NEED) dpkg-dev file
	$(COMPILE)
	cd $(BUILD) && cpack

configure:
	$(NEED) $(PACKAGES)
	cmake -S . -B $(BUILD) --log-level=WARNING $(CMAKE_OPTIONS)
