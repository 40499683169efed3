unit_tests += {'examples/examples': files('examples.c')}
