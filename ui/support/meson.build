document_sources += files('command.c', 'job.c')
