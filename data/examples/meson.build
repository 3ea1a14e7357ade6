examples_resources = gnome.compile_resources('examples-resources', 'examples.gresource.xml', c_name: 'ggad_examples')
install_data(
  'alternating-bit.ggad',
  'elevator.ggad',
  'forest-fire.ggad',
  'generator-processor-transducer.ggad',
  'heated-room.ggad',
  'life.ggad',
  'load-balancer.ggad',
  'mm1.ggad',
  'thermostat.ggad',
  install_dir: get_option('datadir') / meson.project_name() / 'examples',
)
