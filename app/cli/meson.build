cli_sources = files(
  'cdpp.c',
  'cli.c',
  'convert.c',
  'main.c',
  'result-files.c',
  'run.c',
  'scenario-flags.c',
)

ggad = executable('ggad', cli_sources, dependencies: diagram_dep, install: true)
