#   pfbake_add_cache(<target> OUTPUT <cache> MAPS <file or folder>... [CONFIG <file>] [STRICT])
#
# adds a target that keeps a cache of exactly these maps up to date, as part of the default build.
# OUTPUT is relative to the binary folder, and the others to the source folder.

function(pfbake_add_cache target)
  cmake_parse_arguments(PARSE_ARGV 1 arg "STRICT" "OUTPUT;CONFIG" "MAPS")
  if(NOT arg_OUTPUT OR NOT arg_MAPS OR arg_UNPARSED_ARGUMENTS)
    message(FATAL_ERROR
      "usage: pfbake_add_cache(<target> OUTPUT <cache> MAPS <map>... [CONFIG <file>] [STRICT])")
  endif()
  if(NOT TARGET pfbake::tool)
    message(FATAL_ERROR "pfbake_add_cache needs the tool: set PFBAKE_TOOL=ON, or set "
      "PFBAKE_EXECUTABLE to a pfbake that runs on this machine")
  endif()
  get_filename_component(cache "${arg_OUTPUT}" ABSOLUTE BASE_DIR "${CMAKE_CURRENT_BINARY_DIR}")
  set(depfile "${CMAKE_CURRENT_BINARY_DIR}/${target}.deps")
  set(words --prune --depfile "${depfile}" -o "${cache}")
  if(arg_CONFIG)
    get_filename_component(config "${arg_CONFIG}" ABSOLUTE)
    list(APPEND words -c "${config}")
  endif()
  if(arg_STRICT)
    list(APPEND words --strict)
  endif()
  foreach(map IN LISTS arg_MAPS)
    get_filename_component(map "${map}" ABSOLUTE)
    list(APPEND words "${map}")
  endforeach()
  # A bake with nothing to do writes nothing, so the touch tells the build tool that it has run.
  add_custom_command(OUTPUT "${cache}"
    COMMAND pfbake::tool bake ${words}
    COMMAND "${CMAKE_COMMAND}" -E touch "${cache}"
    DEPENDS pfbake::tool DEPFILE "${depfile}" COMMENT "Baking ${arg_OUTPUT}" VERBATIM)
  add_custom_target(${target} ALL DEPENDS "${cache}")
endfunction()
