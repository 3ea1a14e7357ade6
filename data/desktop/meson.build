if not with_window
  subdir_done()
endif

datadir = get_option('datadir')

install_data(application_id + '.gschema.xml', install_dir: datadir / 'glib-2.0' / 'schemas')
install_data('icons/scalable/apps' / application_id + '.svg', install_dir: datadir / 'icons/hicolor/scalable/apps')
install_data(
  'icons/symbolic/apps' / application_id + '-symbolic.svg',
  install_dir: datadir / 'icons/hicolor/symbolic/apps',
)
install_data(application_id + '.mime.xml', install_dir: datadir / 'mime' / 'packages', rename: application_id + '.xml')

desktop_file = i18n.merge_file(
  input: application_id + '.desktop.in',
  output: application_id + '.desktop',
  type: 'desktop',
  po_dir: meson.project_source_root() / 'po',
  install: true,
  install_dir: datadir / 'applications',
)
metainfo_file = i18n.merge_file(
  input: application_id + '.metainfo.xml.in',
  output: application_id + '.metainfo.xml',
  po_dir: meson.project_source_root() / 'po',
  install: true,
  install_dir: datadir / 'metainfo',
)
gnome.post_install(
  glib_compile_schemas: true,
  gtk_update_icon_cache: find_program('gtk4-update-icon-cache', 'gtk-update-icon-cache', required: false).found(),
  update_desktop_database: find_program('update-desktop-database', required: false).found(),
  update_mime_database: find_program('update-mime-database', required: false).found(),
)

desktop_resources = gnome.compile_resources(
  'desktop-resources',
  'desktop.gresource.xml',
  c_name: 'ggad_desktop',
  dependencies: gnome.compile_schemas(depend_files: application_id + '.gschema.xml'),
)

manual_resources = custom_target(
  'manual-resources',
  output: 'manual-resources.c',
  depfile: 'manual-resources.d',
  command: [
    find_program('bundle-manual.py'),
    find_program('glib-compile-resources'),
    meson.project_source_root() / 'docs',
    '@OUTPUT@',
    '@DEPFILE@',
  ],
)
