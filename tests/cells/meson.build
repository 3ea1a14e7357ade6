cell_tests = executable('test-cells', 'support.c', 'test-cdpp.c', 'test-files.c', 'test-language.c', 'test-timing.c', scratch_sources, dependencies: engine_dep)
test('cells', cell_tests, suite: 'engine', kwargs: test_options)
test('cell-commands', python, args: files('commands.py'), suite: 'cli', depends: [ggad, renderer], kwargs: test_options)
if with_window
  test('cell-window', python, args: files('window.py'), suite: 'window', depends: ggadtool, kwargs: test_options)
endif
