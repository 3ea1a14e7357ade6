scratch_sources = files('scratch.c')
