language_tests = executable('test-language', 'runner.c', scratch_sources, dependencies: engine_dep)
test('language', language_tests, suite: 'engine', kwargs: test_options)
