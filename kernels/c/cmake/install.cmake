# Installing the libraries, with the files by which find_package and pkg-config find them.
include(CMakePackageConfigHelpers)

install(TARGETS ${prand_libraries} EXPORT prand)
install(DIRECTORY include/ TYPE INCLUDE)
install(FILES python/prand.py DESTINATION ${CMAKE_INSTALL_LIBDIR}/prand)
# A compiled module suits only its own compiler, so its source goes along.
install(DIRECTORY fortran DESTINATION ${CMAKE_INSTALL_DATADIR}/prand)

set(prand_package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/prand)
install(EXPORT prand NAMESPACE prand:: FILE prand-config.cmake DESTINATION ${prand_package_folder})
export(EXPORT prand NAMESPACE prand:: FILE prand-config.cmake)
write_basic_package_version_file(prand-config-version.cmake COMPATIBILITY SameMinorVersion)
install(FILES ${PROJECT_BINARY_DIR}/prand-config-version.cmake DESTINATION ${prand_package_folder})

# The paths are relative to the file, so they hold under `cmake --install --prefix` and after a move.
file(RELATIVE_PATH prand_to_include ${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig ${CMAKE_INSTALL_FULL_INCLUDEDIR})
function(prand_add_pkg_config name library headers)
  configure_file(cmake/prand.pc.in ${name}.pc @ONLY)
  install(FILES ${PROJECT_BINARY_DIR}/${name}.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)
endfunction()
prand_add_pkg_config(prand prand "")
prand_add_pkg_config(prand-classic prand /prand/classic)
prand_add_pkg_config(prand-classic-fortran prand_classic_fortran "")

if(TARGET prand_fortran)
  # pkg-config drops a system folder from its flags, and gfortran looks for no modules there. So this one is apart.
  install(FILES ${PROJECT_BINARY_DIR}/prand.mod DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}/prand/fortran)
  target_include_directories(prand_fortran INTERFACE $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}/prand/fortran>)
  prand_add_pkg_config(prand-fortran prand_fortran /prand/fortran)
endif()
