engine_sources += files('comment.c', 'decode.c', 'find.c', 'write.c')
