cli_sources += files('ranks.c')

mpi_dep = dependency('ompi-c', required: get_option('mpi'), include_type: 'system')
mpi_modules = []
if mpi_dep.found()
  mpi_modules += shared_module(
    'ggad-mpi',
    'open-mpi.c',
    name_prefix: '',
    include_directories: root_include,
    dependencies: mpi_dep,
    install: true,
    install_dir: parts_dir,
  )
endif
