verification_tests = executable(
  'test-verification',
  'base-grammar.c',
  'main.c',
  'test-check.c',
  'test-tables.c',
  'test-lower.c',
  'test-sweep.c',
  'test-witnesses.c',
  dependencies: engine_dep,
)
test('verification', verification_tests, suite: 'engine', kwargs: test_options)
test('sweep-pool', verification_tests, args: ['-p', '/sweep/pool'], suite: 'threads', kwargs: test_options)
test(
  'verification-commands',
  python,
  args: files('test_commands.py'),
  suite: 'cli',
  depends: [ggad, mpi_modules],
  kwargs: test_options,
)
benchmark('verification', python, args: files('bench_verification.py'), depends: ggad, env: test_env, timeout: 600)
if with_window
  test(
    'verification-panels',
    python,
    args: files('test_panels.py'),
    suite: 'window',
    depends: [ggad, ggadtool],
    kwargs: test_options,
  )
endif
