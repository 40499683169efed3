unit_tests += {
  'base/file': files('file.c'),
  'base/format': files('format.c'),
  'base/json': files('json.c'),
  'base/parse': files('parse.c'),
}
