# Writes the source file that tells a build where it came from.
set(commit unknown)
if(EXISTS ${ROOT}/.git)
  execute_process(COMMAND git -C ${ROOT} describe --always --dirty --abbrev=40 --exclude=*
    OUTPUT_VARIABLE described OUTPUT_STRIP_TRAILING_WHITESPACE ERROR_QUIET)
  if(described)
    set(commit ${described})
  endif()
endif()
file(GLOB_RECURSE sources ${ROOT}/lib/*pp)
set(digest "")
foreach(source IN LISTS sources)
  file(SHA256 ${source} sum)
  string(SHA256 digest "${digest}${sum}")
endforeach()
file(CONFIGURE OUTPUT ${OUTPUT} @ONLY CONTENT [[
#include "detcert/io/provenance/provenance.hpp"

detcert::BuildStamp detcert::build_stamp() {
  return {"@VERSION@", "@commit@", "@digest@", "@COMPILER@", R"flags(@FLAGS@)flags"};
}
]])
