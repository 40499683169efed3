unit_tests += {
  'plan/mission-file': files('mission-file.c'),
  'plan/zones-file': files('zones-file.c'),
}
unit_tests += {'plan/comparison': files('comparison.c')}
unit_tests += {
  'plan/planner': files('planner.c'),
}
