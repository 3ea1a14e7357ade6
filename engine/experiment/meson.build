engine_sources += files(
  'advance.c',
  'coverage.c',
  'factor.c',
  'test-table.c',
  'test-run.c',
  'journal.c',
  'pool.c',
  'record.c',
  'summary.c',
  'sweep-table.c',
  'sweep.c',
)
