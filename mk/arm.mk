# `make test-arm` builds for aarch64 and runs the Rust tests and the C harness under emulation. It
# is slow, and no part of `make test`. ARM_TESTS takes cargo's options that select tests.

ARM_TESTS ?= --tests

ARM_RUST := $(or $(XDG_CACHE_HOME),$(HOME)/.cache)/triset/arm-rust
ARM_RUNNER := qemu-aarch64 -L /usr/aarch64-linux-gnu
# The build has a folder of its own, since its compiler is not the usual one.
ARM_ENVIRONMENT := RUSTC='$(ARM_RUST)/rustc' \
	CARGO_TARGET_DIR='$(or $(CARGO_TARGET_DIR),target)/arm' \
	CARGO_BUILD_TARGET=aarch64-unknown-linux-gnu \
	CARGO_TARGET_AARCH64_UNKNOWN_LINUX_GNU_LINKER=aarch64-linux-gnu-gcc \
	CARGO_TARGET_AARCH64_UNKNOWN_LINUX_GNU_RUNNER='$(ARM_RUNNER)' \
	CC_aarch64_unknown_linux_gnu=aarch64-linux-gnu-gcc \
	TRISET_RUNNER='$(ARM_RUNNER)'

# The emulator ignores a limit on the address space, since it would bind the emulator too.
ARM_SKIPPED := hosts::address_space hosts::last_pages hosts::hoarding
# QEMU 7.2 fails an assertion of its own when the child of a threaded process starts a thread.
ARM_SKIPPED += hosts::forks

.PHONY: test-arm

# Valgrind cannot run a program of another architecture.
test-arm: $(ARM_RUST)/rustc
	scripts/need-packages build-essential gcc-aarch64-linux-gnu libc6-dev-arm64-cross qemu-user
	env -u TRISET_VALGRIND $(ARM_ENVIRONMENT) $(CARGO) test --no-fail-fast $(ARM_TESTS) -- \
	    --exact $(addprefix --skip ,$(ARM_SKIPPED))

$(ARM_RUST)/rustc:
	scripts/need-packages build-essential
	scripts/unpack-arm-rust $(@D)
