if not get_option('gui')
  subdir_done()
endif

gnome = import('gnome')
datadir = get_option('datadir')

# The window finds this copy when it runs from the build folder.
schemas = gnome.compile_schemas(build_by_default: true, depend_files: app_id + '.gschema.xml')
install_data(app_id + '.gschema.xml', install_dir: datadir / 'glib-2.0/schemas')

install_data('icons' / app_id + '.svg', install_dir: datadir / 'icons/hicolor/scalable/apps')
install_data(
  'icons' / app_id + '-symbolic.svg',
  install_dir: datadir / 'icons/hicolor/symbolic/apps',
)
install_man('lacuna.1')

metainfo = configure_file(
  input: app_id + '.metainfo.xml.in.in',
  output: '@BASENAME@',
  configuration: {'IMAGES': get_option('screenshots_url')},
)

# Each is installed with its translations: source, name, kind and folder.
foreach file : [
  [app_id + '.desktop.in', app_id + '.desktop', 'desktop', 'applications'],
  [metainfo, app_id + '.metainfo.xml', 'xml', 'metainfo'],
  [app_id + '.mime.xml.in', app_id + '.xml', 'xml', 'mime/packages'],
]
  installed_targets += i18n.merge_file(
    input: file[0],
    output: file[1],
    type: file[2],
    po_dir: '../po',
    install: true,
    install_dir: datadir / file[3],
  )
endforeach

gnome.post_install(
  glib_compile_schemas: true,
  gtk_update_icon_cache: true,
  update_desktop_database: true,
  update_mime_database: true,
)
