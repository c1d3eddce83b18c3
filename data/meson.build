if not get_option('gui')
  subdir_done()
endif

gnome = import('gnome')
datadir = get_option('datadir')

# The window finds this copy when it runs from the build folder.
schemas = gnome.compile_schemas(build_by_default: true, depend_files: app_id + '.gschema.xml')
install_data(app_id + '.gschema.xml', install_dir: datadir / 'glib-2.0/schemas')
