widget_sources += files(
  'blank-rows.c',
  'dialogs.c',
  'file-chooser.c',
  'kinds.c',
  'notice.c',
  'popovers.c',
  'refresh.c',
  'setting.c',
  'sheet.c',
  'widgets.c',
)
