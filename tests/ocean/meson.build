unit_tests += {'ocean/ocean': files('ocean.c')}
