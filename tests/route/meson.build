unit_tests += {'route/simplify': files('simplify.c')}
unit_tests += {
  'route/best-known': files('best-known.c'),
  'route/closed-forms': files('closed-forms.c'),
  'route/obstacles': files('obstacles.c'),
  'route/properties': files('properties.c'),
  'route/round-numbers': files('round-numbers.c'),
  'route/slow-vehicle': files('slow-vehicle.c'),
}
