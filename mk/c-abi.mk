.PHONY: header cpp-header bench-stop

# Rewrites include/triset.h, and adds new declarations to tests/c_abi/frozen.txt.
header:
	TRISET_WRITE_HEADER=1 $(CARGO) test --test c_abi header::committed

# Rewrites include/triset.hpp from its parts.
cpp-header:
	python3 bindings/c/assemble.py

# Prints how soon a long call stops, over each kind of field.
STOP_SECONDS ?= 10
bench-stop:
	$(CARGO) run --release --example stop_latency -- $(STOP_SECONDS) 962592769 2 2^127-1 2^1279-1 \
		2^3217-1 'GF(101)[a]/(a^2 + 99)' 'GF(2)[a]/(a^127 + a + 1)' 0
