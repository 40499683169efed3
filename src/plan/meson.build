core_sources += files('mission.c')
core_sources += files('mission-load.c')
core_sources += files(
  'comparison.c',
  'legs.c',
  'mission-file.c',
  'mission-parse.c',
  'mission-print.c',
  'zones-file.c',
)
