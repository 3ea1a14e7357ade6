engine_sources += files(
  'advance.c',
  'coverage.c',
  'factor.c',
  'frame-table.c',
  'frame.c',
  'journal.c',
  'pool.c',
  'record.c',
  'summary.c',
  'sweep-table.c',
  'sweep.c',
)
