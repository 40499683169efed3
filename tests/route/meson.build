unit_tests += {'route/simplify': files('simplify.c')}
