engine_sources += files('available-memory.c', 'comment.c', 'decode.c', 'file-list.c', 'find.c', 'paths.c', 'write.c')
