engine_sources += files('comment.c', 'decode.c', 'file-list.c', 'find.c', 'paths.c', 'write.c')
