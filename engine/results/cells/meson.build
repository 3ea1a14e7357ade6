engine_sources += files(
  'cell-log.c',
  'final-cells.c',
)
