renderer = executable(
  'ggad-render',
  'render.c',
  '../cli.c',
  '../loading.c',
  '../memory.c',
  '../outputs.c',
  '../terminal.c',
  dependencies: diagram_dep,
  install: true,
  install_dir: parts_dir,
)
