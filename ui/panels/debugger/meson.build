widget_sources += files(
  'actions.c',
  'breakpoint-dialog.c',
  'breakpoint-list.c',
  'controls.c',
  'copy-spinner.c',
  'export-results.c',
  'files.c',
  'menus.c',
  'poke-form.c',
  'side-diagrams.c',
  'timeline.c',
  'watch.c',
)
