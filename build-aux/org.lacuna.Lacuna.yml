# A Flatpak of this checkout. See docs/install.md.
id: org.lacuna.Lacuna
runtime: org.gnome.Platform
runtime-version: '48'
sdk: org.gnome.Sdk
command: lacuna

finish-args:
  - --socket=wayland
  - --socket=fallback-x11
  - --share=ipc
  - --device=dri
  # SQLite writes its journal beside the lexicon, and the file chooser's portal grants one file.
  - --filesystem=home

cleanup:
  - /include
  - /lib/cmake
  - /lib/pkgconfig
  - '*.a'
  - '*.la'

build-options:
  env:
    # Some of these projects ask for a CMake older than version 4 accepts.
    CMAKE_POLICY_VERSION_MINIMUM: '3.5'

modules:
  - name: libdivsufsort
    buildsystem: cmake-ninja
    builddir: true
    config-opts: [-DCMAKE_BUILD_TYPE=Release, -DBUILD_EXAMPLES=OFF]
    sources:
      - {type: git, url: 'https://github.com/y-256/libdivsufsort.git', tag: 2.0.1}

  - name: uchardet
    buildsystem: cmake-ninja
    config-opts: [-DCMAKE_BUILD_TYPE=Release, -DCMAKE_INSTALL_LIBDIR=lib, -DBUILD_BINARY=OFF]
    sources:
      - {type: git, url: 'https://gitlab.freedesktop.org/uchardet/uchardet.git', tag: v0.0.8}

  - name: libxlsxwriter
    buildsystem: cmake-ninja
    builddir: true
    config-opts: [-DCMAKE_BUILD_TYPE=Release, -DCMAKE_INSTALL_LIBDIR=lib, -DBUILD_SHARED_LIBS=ON]
    sources:
      - {type: git, url: 'https://github.com/jmcnamara/libxlsxwriter.git', tag: v1.1.9}

  - name: xxhash
    buildsystem: simple
    build-commands:
      - make install PREFIX=/app
    sources:
      - {type: git, url: 'https://github.com/Cyan4973/xxHash.git', tag: v0.8.1}

  - name: libstemmer
    buildsystem: simple
    build-commands:
      - make libstemmer.a CFLAGS='-O2 -fPIC'
      - install -Dm644 -t /app/lib libstemmer.a
      - install -Dm644 -t /app/include include/libstemmer.h
    sources:
      - {type: git, url: 'https://github.com/snowballstem/snowball.git', tag: v2.2.0}

  - name: graphviz
    config-opts: [--disable-swig, --without-qt, --without-x]
    sources:
      - {type: git, url: 'https://gitlab.com/graphviz/graphviz.git', tag: 12.2.1}

  - name: lacuna
    buildsystem: meson
    config-opts: [--buildtype=release, -Dtests=false]
    sources:
      - {type: dir, path: .., skip: [.git, _build, _build-asan, _build-deb, _build-tsan]}
