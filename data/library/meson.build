library_resources = gnome.compile_resources('library-resources', 'library.gresource.xml', c_name: 'ggad_library')
install_data(
  'delay.ggad',
  'fifo-queue.ggad',
  'integrator.ggad',
  'router.ggad',
  'server.ggad',
  'sink.ggad',
  'source.ggad',
  install_dir: get_option('datadir') / meson.project_name() / 'library',
)
