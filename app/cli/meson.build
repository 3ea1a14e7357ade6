cli_sources = files(
  'cdpp.c',
  'check.c',
  'cli.c',
  'convert.c',
  'main.c',
  'render.c',
  'result-files.c',
  'run.c',
  'scenario-flags.c',
  'sweep-report.c',
  'sweep.c',
  'test.c',
)
subdir('sweep-mpi')

ggad = executable('ggad', cli_sources, dependencies: [diagram_dep, ranks_dep], install: true)
subdir('manual')
