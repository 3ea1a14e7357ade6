widget_sources += files(
  'bars.c',
  'cell-editor.c',
  'cell-settings.c',
  'commands.c',
  'files.c',
  'grid-input.c',
  'grid-view.c',
  'link-settings.c',
  'report.c',
  'rules-pane.c',
  'settings-fields.c',
)
