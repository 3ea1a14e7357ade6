widget_sources += files('dialogs.c', 'file-chooser.c', 'kinds.c', 'refresh.c', 'widgets.c')
