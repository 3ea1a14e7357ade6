widget_sources += files('dialogs.c', 'file-chooser.c', 'widgets.c')
