example_plugin = shared_module('smoothing', 'smoothing.c', name_prefix: '', include_directories: '../../engine')
install_data(
  'limit.cdd',
  'smoothing.c',
  'smoothing.ev',
  'smoothing.ma',
  install_dir: get_option('datadir') / meson.project_name() / 'plugin-example',
)
