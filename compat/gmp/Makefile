# `make` builds libgmp; `make install PREFIX=DIR` copies it, its header and its pkg-config file to
# DIR. There is no default, so that it never replaces the system's GMP by accident. Installing does
# not run cargo, so it works under sudo.

LIBDIR ?= $(PREFIX)/lib
CARGO ?= cargo
CARGO_TARGET_DIR ?= ../../target
CFLAGS ?= -O2
OBJCOPY ?= objcopy

built := $(CARGO_TARGET_DIR)/libgmp
archive := $(CARGO_TARGET_DIR)/release/libtoomcook_libgmp.a
objects := $(patsubst c/%.c,$(built)/%.o,$(wildcard c/*.c))

ifneq ($(filter install,$(MAKECMDGOALS)),)
ifneq ($(origin PREFIX) $(if $(PREFIX),given),command line given)
$(error install needs a prefix, as in `make install PREFIX=DIR`)
endif
endif

.PHONY: all install ask-cargo
.DELETE_ON_ERROR:
.NOTPARALLEL:

all: $(built)/libgmp.so.10 $(built)/libgmp.a

$(archive): ask-cargo
	$(CARGO) build --release --locked --target-dir "$(CARGO_TARGET_DIR)"

$(built)/%.o: c/%.c c/text.h include/gmp.h
	mkdir -p "$(built)"
	$(CC) $(CPPFLAGS) $(CFLAGS) -std=gnu11 -fPIC -Iinclude -c -o $@ $<

# One object, in which only GMP's names are global, so that it links beside other code in Rust.
# src/thread_end.rs says why a function of glibc's is wrapped.
$(built)/whole.o: $(objects) $(archive) Makefile
	nm --defined-only --extern-only $(objects) $(archive) 2>/dev/null | \
		sed -n -E 's/.* (__(gmp|wrap_).*)/--undefined=\1/p' > $@.roots
	$(LD) -r --gc-sections --force-group-allocation --strip-debug @$@.roots \
		--wrap=__cxa_thread_atexit_impl -o $@ $(objects) $(archive)
	$(OBJCOPY) --strip-unneeded --wildcard --keep-global-symbol='__gmp*' \
		--remove-section=.llvmbc --remove-section=.llvmcmd $@

$(built)/libgmp.a: $(built)/whole.o
	$(AR) rcs $@ $<

$(built)/libgmp.so.10: $(built)/whole.o
	$(CC) $(LDFLAGS) -shared -o $@ $< -lpthread -ldl -lm \
		-Wl,-soname,libgmp.so.10,-Bsymbolic-functions,--as-needed,-z,nodelete,-z,defs

install:
	@test -f "$(built)/libgmp.so.10" || { echo "libgmp is not built: run make first" >&2; exit 1; }
	install -d "$(DESTDIR)$(PREFIX)/include" "$(DESTDIR)$(LIBDIR)/pkgconfig"
	install -C -m 644 include/gmp.h "$(DESTDIR)$(PREFIX)/include"
	install -m 644 "$(built)/libgmp.a" "$(DESTDIR)$(LIBDIR)"
	install -m 755 "$(built)/libgmp.so.10" "$(DESTDIR)$(LIBDIR)"
	ln -sf libgmp.so.10 "$(DESTDIR)$(LIBDIR)/libgmp.so"
	sed -e 's|@PREFIX@|$(PREFIX)|' -e 's|@LIBDIR@|$(LIBDIR)|' \
		gmp.pc.in > "$(DESTDIR)$(LIBDIR)/pkgconfig/gmp.pc"
