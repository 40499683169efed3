render_fixtures = files('fixtures.c')

unit_tests += {
  'render/charts': files('test-charts.c') + render_fixtures,
  'render/contours': files('test-contours.c') + render_fixtures,
  'render/layers': files('test-layers.c') + render_fixtures,
  'render/picture': files('test-picture.c') + render_fixtures,
  'render/scales': files('test-scales.c'),
  'render/viewport': files('test-viewport.c'),
}
