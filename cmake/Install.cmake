# Installs the libraries, the headers, the command, and the files by which builds find them.

include(CMakePackageConfigHelpers)
set(package_dir "${CMAKE_INSTALL_LIBDIR}/cmake/nfgalois")

install(TARGETS nfgalois nfgalois_static EXPORT nfgalois)
install(FILES include/nfgalois.h include/nfgalois.hpp TYPE INCLUDE)
install(PROGRAMS "${PROJECT_BINARY_DIR}/bin/nfgalois" TYPE BIN)
install(FILES LICENSE-APACHE LICENSE-MIT NOTICE TYPE DOC)
install(DIRECTORY bindings/julia bindings/maple DESTINATION "${CMAKE_INSTALL_DATADIR}/nfgalois")

# The command writes its own manual page and completions.
function(install_printout file destination)
  set(path "${PROJECT_BINARY_DIR}/printouts/${file}")
  add_custom_command(OUTPUT "${path}"
    COMMAND "${CMAKE_COMMAND}" -E make_directory "${PROJECT_BINARY_DIR}/printouts"
    COMMAND "${PROJECT_BINARY_DIR}/bin/nfgalois" ${ARGN} > "${path}"
    DEPENDS "${PROJECT_BINARY_DIR}/bin/nfgalois" VERBATIM)
  install(FILES "${path}" DESTINATION "${destination}")
  set(printouts ${printouts} "${path}" PARENT_SCOPE)
endfunction()
set(printouts "")
install_printout(nfgalois.1 "${CMAKE_INSTALL_MANDIR}/man1" manpage)
install_printout(nfgalois "${CMAKE_INSTALL_DATADIR}/bash-completion/completions" completions bash)
install_printout(nfgalois.fish "${CMAKE_INSTALL_DATADIR}/fish/vendor_completions.d" completions fish)
install_printout(_nfgalois "${CMAKE_INSTALL_DATADIR}/zsh/site-functions" completions zsh)
add_custom_target(nfgalois_printouts ALL DEPENDS ${printouts})
add_dependencies(nfgalois_printouts nfgalois_cargo)

# The Julia package finds the library by this path, which starts from the package's folder.
file(RELATIVE_PATH julia_libdir "${CMAKE_INSTALL_FULL_DATADIR}/nfgalois/julia" "${CMAKE_INSTALL_FULL_LIBDIR}")
file(GENERATE OUTPUT julia/library.txt CONTENT "${julia_libdir}/${CMAKE_SHARED_LIBRARY_PREFIX}nfgalois${CMAKE_SHARED_LIBRARY_SUFFIX}\n")
install(FILES "${PROJECT_BINARY_DIR}/julia/library.txt" DESTINATION "${CMAKE_INSTALL_DATADIR}/nfgalois/julia")

install(EXPORT nfgalois NAMESPACE nfgalois:: FILE nfgaloisConfig.cmake DESTINATION "${package_dir}")
write_basic_package_version_file(nfgaloisConfigVersion.cmake COMPATIBILITY SameMajorVersion)
install(FILES "${PROJECT_BINARY_DIR}/nfgaloisConfigVersion.cmake" DESTINATION "${package_dir}")

# The paths in nfgalois.pc start from that file, so they hold under `cmake --install --prefix` too.
file(RELATIVE_PATH pc_prefix "${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig" "${CMAKE_INSTALL_PREFIX}")
string(REGEX REPLACE "/$" "" pc_prefix "${pc_prefix}")
file(RELATIVE_PATH pc_libdir "${CMAKE_INSTALL_PREFIX}" "${CMAKE_INSTALL_FULL_LIBDIR}")
file(RELATIVE_PATH pc_includedir "${CMAKE_INSTALL_PREFIX}" "${CMAKE_INSTALL_FULL_INCLUDEDIR}")
list(TRANSFORM CMAKE_DL_LIBS PREPEND -l OUTPUT_VARIABLE pc_dl)
configure_file(cmake/nfgalois.pc.in nfgalois.pc @ONLY)
install(FILES "${PROJECT_BINARY_DIR}/nfgalois.pc" DESTINATION "${CMAKE_INSTALL_LIBDIR}/pkgconfig")
