app_sources += files(
  'map-gallery.c',
  'map-painter.c',
  'map-view-edit.c',
  'map-view-keys.c',
  'map-view-pointer.c',
  'map-view-snapshot.c',
  'map-view.c',
  'residual-chart.c',
  'swatch.c',
  'time-strip.c',
)
