# The test setups that build-aux/test --sanitize uses.

here = meson.current_source_dir()

add_test_setup(
  'address',
  env: {
    'ASAN_OPTIONS': 'detect_leaks=1:detect_stack_use_after_return=1',
    'LSAN_OPTIONS': 'print_suppressions=0:suppressions="@0@"'.format(here / 'leak.supp'),
    'UBSAN_OPTIONS': 'halt_on_error=1:print_stacktrace=1',
    'G_SLICE': 'always-malloc',
    'GDK_DEBUG': 'gl-disable',
  },
  timeout_multiplier: 4,
)

add_test_setup(
  'thread',
  env: {
    'TSAN_OPTIONS': 'halt_on_error=1:suppressions="@0@"'.format(here / 'thread.supp'),
    'G_SLICE': 'always-malloc',
    'GDK_DEBUG': 'gl-disable',
  },
  timeout_multiplier: 8,
)

# Built always, so that the linters see it, but linked only under ThreadSanitizer.
glib_sync = static_library('glib-sync', 'glib-sync.c', dependencies: core_deps)
sanitizer_support = get_option('b_sanitize') == 'thread' ? [glib_sync] : []
