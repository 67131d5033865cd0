include(CMakePackageConfigHelpers)

set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/detcert)
install(TARGETS detcert_solver EXPORT detcertSolverTargets)
install(EXPORT detcertSolverTargets NAMESPACE detcert:: DESTINATION ${package_folder})
# The private headers are those that bring in Eigen or Highway, and the schemes' own scheduling.
install(DIRECTORY lib/ DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}/detcert FILES_MATCHING
        PATTERN *.hpp PATTERN io EXCLUDE PATTERN simd EXCLUDE PATTERN collocation.hpp EXCLUDE
        REGEX "/(interpolation|onset_scan|stages|steps|sundials|wavefront)\\.hpp$" EXCLUDE)
set(has_io OFF)
if(TARGET detcert_io)
  set(has_io ON)
  install(TARGETS detcert_io detcert_library EXPORT detcertTargets)
  install(EXPORT detcertTargets NAMESPACE detcert:: DESTINATION ${package_folder})
  install(DIRECTORY lib/io DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}/detcert FILES_MATCHING
          PATTERN *.hpp PATTERN descriptor.hpp EXCLUDE PATTERN hdf5.hpp EXCLUDE
          PATTERN run_stream.hpp EXCLUDE)
endif()
configure_package_config_file(ci/cmake/detcertConfig.cmake.in detcertConfig.cmake
                              INSTALL_DESTINATION ${package_folder})
write_basic_package_version_file(detcertConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
install(FILES ${PROJECT_BINARY_DIR}/detcertConfig.cmake ${PROJECT_BINARY_DIR}/detcertConfigVersion.cmake
        DESTINATION ${package_folder})

if(DETCERT_BUILD_SUITE)
  install(TARGETS detcert)
  install(DIRECTORY reference DESTINATION ${CMAKE_INSTALL_DATADIR}/detcert)
  install(DIRECTORY docs DESTINATION ${CMAKE_INSTALL_DOCDIR})
  install(FILES README.md CITATION.cff DESTINATION ${CMAKE_INSTALL_DOCDIR})

  set(CPACK_GENERATOR DEB)
  set(CPACK_STRIP_FILES ON)
  set(CPACK_PACKAGE_CONTACT "The detcert project")
  set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
  set(CPACK_DEBIAN_PACKAGE_SECTION science)
  set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
  set(CPACK_DEBIAN_PACKAGE_DEPENDS "gnuplot-nox | gnuplot-qt | gnuplot-x11, fonts-dejavu-core")
  # What a program needs in order to link the static library.
  set(CPACK_DEBIAN_PACKAGE_RECOMMENDS
      "libfmt-dev, libhwy-dev, libmuparser-dev, libnetcdf-dev, libsleef-dev, libssl-dev, libsundials-dev, libtomlplusplus-dev")
  include(CPack)
endif()
