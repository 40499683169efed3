unit_tests += {
  'examples/examples': files('examples.c'),
  'examples/paper': files('paper.c', 'planning.c'),
}
