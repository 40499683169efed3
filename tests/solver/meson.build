unit_tests += {'solver/lax-friedrichs': files('lax-friedrichs.c')}
