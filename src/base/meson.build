core_sources += files(
  'error.c',
  'file.c',
  'format.c',
  'parallel.c',
  'parse.c',
)
