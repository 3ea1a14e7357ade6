module_dir = get_option('libdir') / meson.project_name()
up_from_bindir = []
foreach part : get_option('bindir').split('/')
  up_from_bindir += '..'
endforeach

ranks_dep = declare_dependency(
  sources: files('ranks.c'),
  compile_args: [
    '-DGGAD_MODULE_DIR="@0@"'.format(get_option('prefix') / module_dir),
    '-DGGAD_MODULES_FROM_BINDIR="@0@"'.format('/'.join(up_from_bindir) / module_dir),
  ],
)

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
    install_dir: module_dir,
  )
endif
