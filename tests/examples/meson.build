unit_tests += {
  'examples/demo': files('demo.c', 'planning.c'),
  'examples/examples': files('examples.c'),
  'examples/paper': files('paper.c', 'planning.c'),
}

test(
  'results',
  find_program('results.sh'),
  args: [files(meson.project_source_root() / 'build-aux/paper-results.py'), cli_program],
  env: test_env,
  protocol: 'tap',
  suite: 'examples',
  timeout: 300,
)
