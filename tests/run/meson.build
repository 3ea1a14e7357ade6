run_fixture_dep = declare_dependency(
  link_with: static_library('run-fixture', 'fixture.c', dependencies: run_dep),
  dependencies: run_dep,
)

test(
  'playback',
  executable(
    'playback',
    ['main.c', 'jobs.c', 'pitfalls.c', 'playback.c', 'plots.c', 'study.c', 'systems.c', 'trace.c', 'travel.c'],
    dependencies: run_fixture_dep,
  ),
  suite: 'engine',
  kwargs: test_options,
)
test(
  'hand-over',
  executable('hand-over', 'hand-over.c', dependencies: run_fixture_dep),
  suite: 'threads',
  kwargs: test_options,
)

test('results', python, args: files('results.py'), suite: 'engine', depends: ggad, kwargs: test_options)

debugger_benchmark = executable('debugger-benchmark', 'benchmark.c', dependencies: run_fixture_dep)
foreach measure : ['memory', 'back', 'pause', 'plot', 'trace', 'array']
  benchmark('debugger-' + measure, debugger_benchmark, args: measure, env: test_env, timeout: 600)
endforeach
