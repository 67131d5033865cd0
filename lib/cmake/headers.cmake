# Sets public_headers and old_headers, and the two folders in which a build finds them.

function(detcert_read_list file result)
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${file})
  file(STRINGS ${file} lines REGEX "^[^#]")
  set(${result} ${lines} PARENT_SCOPE)
endfunction()

detcert_read_list(public_headers.txt public_headers)

# Headers are included as <detcert/...> in the build tree, as they are once installed.
set(header_links ${PROJECT_BINARY_DIR}/include)
file(MAKE_DIRECTORY ${header_links})
file(CREATE_LINK ${CMAKE_CURRENT_SOURCE_DIR} ${header_links}/detcert SYMBOLIC)

set(forwarding_headers ${PROJECT_BINARY_DIR}/forwarding)
set(old_headers "")
detcert_read_list(compat/moved_headers.txt moves)
foreach(move IN LISTS moves)
  separate_arguments(includes UNIX_COMMAND ${move})
  list(POP_FRONT includes old)
  list(APPEND old_headers ${old})
  list(TRANSFORM includes REPLACE ".+" "#include \"detcert/\\0\"\n")
  string(JOIN "" includes ${includes})
  file(CONFIGURE OUTPUT ${forwarding_headers}/detcert/${old} @ONLY
       CONTENT "#pragma once\n\n// This header has moved. Its old path keeps working.\n@includes@")
endforeach()
