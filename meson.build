project(
  'fairtide',
  'c',
  version: '0.1.0',
  meson_version: '>= 1.0',
  default_options: ['c_std=gnu11', 'warning_level=2', 'buildtype=debugoptimized'],
)

app_id = 'org.fairtide.Fairtide'

gnome = import('gnome')
i18n = import('i18n')
cc = meson.get_compiler('c')

add_project_arguments(
  '-D_GNU_SOURCE',
  '-DG_LOG_DOMAIN="Fairtide"',
  '-DGETTEXT_PACKAGE="fairtide"',
  # Fused multiply-adds would make routes differ from one processor to the next.
  cc.get_supported_arguments('-ffp-contract=off', '-fno-math-errno', '-Wno-unused-parameter'),
  language: 'c',
)

# For the source, not the tests. CI makes them errors.
strict_warnings = cc.get_supported_arguments(
  '-Wfloat-conversion',
  '-Wformat=2',
  '-Wimplicit-fallthrough',
  '-Wmissing-prototypes',
  '-Wpointer-arith',
  '-Wshadow',
  '-Wstrict-prototypes',
  '-Wundef',
  '-Wvla',
  '-Wwrite-strings',
)

core_deps = [
  cc.find_library('m', required: false),
  dependency('gio-2.0', version: '>= 2.74', include_type: 'system'),
  dependency('json-glib-1.0', include_type: 'system'),
  dependency('pangocairo', include_type: 'system'),
  dependency('netcdf', include_type: 'system'),
  dependency('proj', include_type: 'system'),
  cc.find_library('udunits2', has_headers: 'udunits2.h'),
]
adwaita_dep = dependency('libadwaita-1', version: '>= 1.2', include_type: 'system')

subdir('data')
subdir('ui')
subdir('src')
subdir('po')
subdir('tests')

# All that is installed, and none of the tests.
alias_target(
  'product',
  app_program,
  cli_program,
  desktop_file,
  metainfo_file,
  mime_file,
  translations,
)
