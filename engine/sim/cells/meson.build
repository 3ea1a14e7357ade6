engine_sources += files(
  'calls.c',
  'evaluate.c',
  'grid.c',
  'inspect-cells.c',
  'memo.c',
  'publish.c',
  'queue.c',
  'verdicts.c',
)
