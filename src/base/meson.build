core_sources += files(
  'error.c',
  'file.c',
  'format.c',
  'json-read.c',
  'json-write.c',
  'parallel.c',
  'parse.c',
  'text.c',
)
