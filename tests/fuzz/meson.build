findings_test = executable('test-findings', 'test-findings.c', 'targets.c', scratch_sources, dependencies: engine_dep)
test('findings', findings_test, suite: 'engine', kwargs: test_options)

executable('fuzzer', 'fuzzer.c', 'targets.c', dependencies: engine_dep, link_args: '-fsanitize=fuzzer', build_by_default: false)
