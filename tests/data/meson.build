test(
  'desktop',
  find_program('desktop.sh'),
  args: [desktop_file, metainfo_file, mime_file],
  env: test_env,
  protocol: 'tap',
  suite: 'data',
)

test(
  'install',
  find_program('install.sh'),
  args: meson.project_build_root(),
  env: test_env,
  protocol: 'tap',
  suite: 'data',
)

test(
  'translations',
  find_program('translations.sh'),
  args: meson.project_source_root(),
  env: test_env,
  protocol: 'tap',
  suite: 'data',
)
