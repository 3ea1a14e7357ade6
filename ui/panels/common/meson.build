widget_sources += files('dialogs.c', 'file-chooser.c', 'kinds.c', 'refresh.c', 'setting.c', 'sheet.c', 'widgets.c')
