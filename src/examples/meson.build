core_sources += files(
  'demo-coast.c',
  'demo.c',
  'examples.c',
  'paper.c',
)
