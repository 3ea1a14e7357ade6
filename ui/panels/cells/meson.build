widget_sources += files(
  'bars.c',
  'cell-editor.c',
  'commands.c',
  'files.c',
  'grid-input.c',
  'grid-view.c',
  'report.c',
  'rules-pane.c',
  'series.c',
  'tools.c',
)
