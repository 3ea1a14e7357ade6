engine_sources += files(
  'advance.c',
  'factor.c',
  'frame-table.c',
  'frame.c',
  'journal.c',
  'pool.c',
  'summary.c',
  'sweep-table.c',
  'sweep.c',
)
