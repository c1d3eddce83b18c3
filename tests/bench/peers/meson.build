add_languages('cpp', native: false)
meson.get_compiler('cpp').has_header('darts.h', required: true)

peer_libraries = [dependency('marisa'), dependency('datrie-0.2')]
peer_deps = declare_dependency(
  link_with: static_library(
    'peers',
    'tries.cc',
    dependencies: peer_libraries,
    override_options: ['cpp_std=c++14'],
  ),
  dependencies: peer_libraries,
)
