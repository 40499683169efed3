unit_tests += {
  'examples/demo': files('demo.c', 'planning.c'),
  'examples/examples': files('examples.c'),
  'examples/paper': files('paper.c', 'planning.c'),
}
