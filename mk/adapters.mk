# Other people's solvers, as libraries in bin/adapters. docs/peers.md lists the packages that they need.

# Where those packages are installed, such as a conda environment.
PEERS_PREFIX ?= /usr
PEERS := $(abspath $(PEERS_PREFIX))

# FLINT 3 includes Arb.
ARB_LIBS ?= $(if $(wildcard $(PEERS)/include/flint/arb.h),,-lflint-arb) -lflint
GSL_LIBS ?= -lgsl -lgslcblas
EIGEN_FLAGS ?= -isystem $(PEERS)/include/eigen3
# A Python that has numpy and SciPy.
PYTHON ?= $(PEERS)/bin/python3
GP ?= $(firstword $(wildcard $(PEERS)/bin/gp) gp)
RUSTC ?= rustc
FORTRAN ?= gfortran

ADAPTERS := bin/adapters
GSL_BRACKETS   := gsl-bisection gsl-brent gsl-falsepos
BOOST_BRACKETS := boost-bisect boost-toms748_solve
# CI builds these. The rest need Boost, which is large, or another compiler.
CHEAP_ADAPTERS := gsl-general gsl-cubic eigen-solver eigen-solver-float imath-cubic imath-cubic-float arb-roots arb-isolate $(GSL_BRACKETS)
PEER_ADAPTERS  := $(CHEAP_ADAPTERS) boost-cubic boost-quartic $(BOOST_BRACKETS)
ALL_ADAPTERS   := $(PEER_ADAPTERS) rust-quadratic fortran-quadratic
libraries = $(patsubst %,$(ADAPTERS)/%.so,$(1))

ADAPTER_FLAGS := -O2 -Wall -Wextra -Wno-unused-parameter -Iprotocol
ifneq ($(PEERS),/usr)
ADAPTER_FLAGS += -isystem $(PEERS)/include -L$(PEERS)/lib -Wl,-rpath,$(PEERS)/lib
endif
TEST_ADAPTERS := ROOTSWEEP_PYTHON='$(PYTHON)' ROOTSWEEP_GP='$(GP)' $(GO) test -count=1 -tags adapters ./adapters

.PHONY: adapters test-adapters test-all-adapters

adapters: $(call libraries,$(ALL_ADAPTERS)) ## Build every adapter into bin/adapters

test-adapters: $(call libraries,$(CHEAP_ADAPTERS)) $(ADAPTERS)/gsl-cubic ## Sweep GSL, Eigen, Imath, Arb, PARI, numpy and SciPy
	$(TEST_ADAPTERS) -skip '/(boost|rust|fortran)'

test-all-adapters: adapters $(ADAPTERS)/gsl-cubic ## Sweep those, and Boost and the examples in Rust and Fortran
	$(TEST_ADAPTERS)

# This file changes with the prefix, and so has the adapters built again.
PEERS_STAMP := $(ADAPTERS)/prefix
.PHONY: check-peers-prefix
$(PEERS_STAMP): check-peers-prefix
	@test -d '$(PEERS)/include' || { echo 'PEERS_PREFIX: there is no folder $(PEERS)/include' >&2; exit 1; }
	@mkdir -p $(@D) && echo '$(PEERS)' | cmp -s - $@ || echo '$(PEERS)' >$@

$(ADAPTERS)/gsl-%.so: adapters/gsl/%.c $(PEERS_STAMP)
	$(CC) $(ADAPTER_FLAGS) $(CFLAGS) -shared -fPIC $< -o $@ $(LDFLAGS) $(GSL_LIBS) -lm

$(call libraries,$(GSL_BRACKETS)): $(ADAPTERS)/gsl-%.so: adapters/gsl/bracket.c $(PEERS_STAMP)
	$(CC) $(ADAPTER_FLAGS) $(CFLAGS) -DMETHOD=gsl_root_fsolver_$* -shared -fPIC $< -o $@ $(LDFLAGS) $(GSL_LIBS) -lm

$(ADAPTERS)/arb-%.so: adapters/arb/%.c $(PEERS_STAMP)
	$(CC) $(ADAPTER_FLAGS) $(CFLAGS) -shared -fPIC $< -o $@ $(LDFLAGS) $(ARB_LIBS) -lm

$(ADAPTERS)/eigen-%.so: adapters/eigen/%.cpp $(PEERS_STAMP)
	$(CXX) $(ADAPTER_FLAGS) $(EIGEN_FLAGS) $(CXXFLAGS) -DREAL=double -shared -fPIC $< -o $@

$(ADAPTERS)/eigen-%-float.so: adapters/eigen/%.cpp $(PEERS_STAMP)
	$(CXX) $(ADAPTER_FLAGS) $(EIGEN_FLAGS) $(CXXFLAGS) -DREAL=float -shared -fPIC $< -o $@

$(ADAPTERS)/imath-%.so: adapters/imath/%.cpp $(PEERS_STAMP)
	$(CXX) $(ADAPTER_FLAGS) $(CXXFLAGS) -DREAL=double -shared -fPIC $< -o $@

$(ADAPTERS)/imath-%-float.so: adapters/imath/%.cpp $(PEERS_STAMP)
	$(CXX) $(ADAPTER_FLAGS) $(CXXFLAGS) -DREAL=float -shared -fPIC $< -o $@

$(ADAPTERS)/boost-%.so: adapters/boost/%.cpp $(PEERS_STAMP)
	$(CXX) -std=c++17 $(ADAPTER_FLAGS) $(CXXFLAGS) -shared -fPIC $< -o $@

$(call libraries,$(BOOST_BRACKETS)): $(ADAPTERS)/boost-%.so: adapters/boost/bracket.cpp $(PEERS_STAMP)
	$(CXX) -std=c++17 $(ADAPTER_FLAGS) $(CXXFLAGS) -DMETHOD=$* -shared -fPIC $< -o $@

$(ADAPTERS)/rust-%.so: adapters/rust/%.rs $(PEERS_STAMP)
	$(RUSTC) -O --crate-type cdylib $< -o $@

$(ADAPTERS)/fortran-%.so: adapters/fortran/%.f90 $(PEERS_STAMP)
	$(FORTRAN) -O2 -shared -fPIC $< -o $@

# The same solvers as programs, for --solver-cmd.
$(ADAPTERS)/gsl-cubic: adapters/program/main.c adapters/gsl/cubic.c $(PEERS_STAMP)
	$(CC) $(ADAPTER_FLAGS) $(CFLAGS) $(filter %.c,$^) -o $@ $(LDFLAGS) $(GSL_LIBS) -lm

bin/arb-isolate: adapters/program/main.c adapters/arb/isolate.c $(PEERS_STAMP)
	$(CC) $(ADAPTER_FLAGS) $(CFLAGS) $(filter %.c,$^) -o $@ $(LDFLAGS) $(ARB_LIBS) -lm
