test(
  'desktop',
  find_program('desktop.sh'),
  args: [desktop_file, metainfo_file, mime_file],
  env: test_env,
  protocol: 'tap',
  suite: 'data',
)
