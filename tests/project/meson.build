foreach name : ['includes', 'docs', 'languages', 'install']
  test(
    'project-' + name,
    find_program('test_@0@.py'.format(name)),
    args: meson.project_build_root(),
    depends: [programs, runtime_files, installed_targets],
    suite: 'project',
    env: {'PYTHONDONTWRITEBYTECODE': '1'},
    protocol: 'tap',
    timeout: 240,
  )
endforeach
