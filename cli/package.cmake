# Installs the command with its references and manual, and describes the Debian package.
install(TARGETS detcert)
install(DIRECTORY reference DESTINATION ${CMAKE_INSTALL_DATADIR}/detcert)
install(DIRECTORY docs DESTINATION ${CMAKE_INSTALL_DOCDIR})
install(FILES README.md CHANGELOG.md CONTRIBUTING.md CITATION.cff DESTINATION ${CMAKE_INSTALL_DOCDIR})

set(CPACK_GENERATOR DEB)
set(CPACK_STRIP_FILES ON)
set(CPACK_PACKAGE_CONTACT "The detcert project")
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_DEPENDS "gnuplot-nox | gnuplot-qt | gnuplot-x11, fonts-dejavu-core")
# What a program needs in order to link the static library.
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS
    "libfmt-dev, libhdf5-dev, libhwy-dev, libicu-dev, libmuparser-dev, libnetcdf-dev, libsleef-dev, libssl-dev, libsundials-dev, libtomlplusplus-dev")
include(CPack)
