engine_sources += files(
  'arena.c',
  'class-type.c',
  'compile.c',
  'condition.c',
  'coupled-type.c',
  'emit-actions.c',
  'emit.c',
  'inline-rules.c',
  'paths.c',
  'program.c',
  'routes.c',
  'rule-by-port.c',
  'script-type.c',
  'setup.c',
  'symbols.c',
)
subdir('cells')
