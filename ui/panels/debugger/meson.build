widget_sources += files(
  'actions.c',
  'breakpoint-list.c',
  'chooser.c',
  'controls.c',
  'export-results.c',
  'files.c',
  'menus.c',
  'poke-form.c',
  'run-panel.c',
  'side-diagrams.c',
  'timeline.c',
  'watch.c',
)
