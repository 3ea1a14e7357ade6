custom_target(
  input: 'ggad.1.in',
  output: 'ggad.1',
  command: [find_program('make-page.py'), ggad, '@INPUT@', '@OUTPUT@'],
  depends: renderer,
  install: true,
  install_dir: get_option('mandir') / 'man1',
)
if with_window
  install_man('ggadtool.1')
endif
install_data('ggad.bash', rename: 'ggad', install_dir: get_option('datadir') / 'bash-completion' / 'completions')
