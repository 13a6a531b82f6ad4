# A thin front for CMake. The targets that need Debian packages install the missing ones.
#
#   make            build/lcd675
#   make run        a live virtual module
#   make test       the linters and every test
#   make firmware   rebuild firmware/images
#   make bench      the benchmarks
#   make web        rebuild web/lcd675.html
#   make fuzz       a minute of libFuzzer on each parser

JOBS ?= $(shell getconf _NPROCESSORS_ONLN)
MAKEFLAGS += --no-print-directory

# $(call build,SOURCE,TREE,OPTIONS,TARGET)
build = cmake -S $(1) -B $(2) --no-warn-unused-cli -DCMAKE_RULE_MESSAGES=OFF \
	-DCMAKE_TARGET_MESSAGES=OFF $(3) >/dev/null && cmake --build $(2) -j $(JOBS) --target $(4)
TESTING = -DBUILD_TESTING=ON -DLCD675_WERROR=ON -DLCD675_IMAGE_DIR="$(CURDIR)/build/firmware/images"
CTEST = ctest -j $(JOBS) --output-on-failure --no-tests=error

.PHONY: all run test firmware images bench web fuzz clean
.NOTPARALLEL:

all:
	@tools/packages.sh build
	@$(call build,.,build,,lcd675-cli)

run: all
	@build/lcd675 sim

images:
	@tools/packages.sh build firmware
	@sdcc=$$(tools/sdcc-pic14.sh) && $(call build,firmware,build/firmware,-DSDCC_PREFIX="$$sdcc",sizes)

firmware: images
	@cp build/firmware/images/*.hex firmware/images/

test:
	@tools/packages.sh build firmware web lint test
	@$(MAKE) images
	@tools/compare-images.sh build/firmware/images
	@$(call build,.,build/sanitized,$(TESTING) -DLCD675_SANITIZE=ON -DCMAKE_BUILD_TYPE=None,all)
	@$(call build,.,build/optimised,$(TESTING),long-tests)
	@tools/lint.sh build/sanitized
	@cd build/sanitized && $(CTEST)
	@cd build/optimised && $(CTEST) -L long
	@cmp -s build/sanitized/web/lcd675.html web/lcd675.html || \
		echo "web/lcd675.html is stale: run 'make web', and commit it."

bench: images
	@tools/packages.sh web test
	@$(call build,.,build/optimised,$(TESTING),lcd675-cli)
	@cmake --build build/optimised --target benchmarks

web:
	@tools/packages.sh build web
	@web/build.sh
	@cp build/web/lcd675.html web/
	@echo 'Open web/lcd675.html in a browser.'

fuzz:
	@tools/packages.sh build fuzz
	@tests/fuzz/run.sh

clean:
	rm -rf build
