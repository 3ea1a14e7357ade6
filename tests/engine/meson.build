engine_tests = executable(
  'test-engine',
  'network.c',
  'support.c',
  'test-editing.c',
  'test-events.c',
  'test-export.c',
  'test-fast-path.c',
  'test-project-file.c',
  'test-properties.c',
  'test-random.c',
  'test-reading.c',
  'test-run.c',
  'test-script.c',
  'test-values.c',
  scratch_sources,
  dependencies: engine_dep,
)
test('engine', engine_tests, suite: 'engine', kwargs: test_options)
