core_sources += files(
  'csv.c',
  'export.c',
  'geojson.c',
  'glider.c',
  'gpx.c',
  'job.c',
  'kml.c',
  'report.c',
  'seaglider.c',
  'slocum.c',
)
