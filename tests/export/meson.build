unit_tests += {'export/glider': files('glider.c')}
