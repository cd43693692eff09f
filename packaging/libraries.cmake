# Picks the target for each library that pfbake links: the one named in PFBAKE_<NAME>_TARGET, or one
# that the game has under a usual name, or else the library that is installed.

# Sets <name>_target. HEADER and LIBRARIES are what to look for on the system.
function(_pfbake_pick name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "HEADER" "TARGETS;LIBRARIES")
  # One that is named may be defined after pfbake is added.
  if(PFBAKE_${name}_TARGET)
    set(${name}_target "${PFBAKE_${name}_TARGET}" PARENT_SCOPE)
    return()
  endif()
  foreach(target IN LISTS arg_TARGETS)
    if(TARGET ${target})
      get_target_property(type ${target} TYPE)
      if(type MATCHES "_LIBRARY$")
        set(${name}_target ${target} PARENT_SCOPE)
        return()
      endif()
    endif()
  endforeach()
  find_path(PFBAKE_${name}_INCLUDE_DIR ${arg_HEADER})
  find_library(PFBAKE_${name}_LIBRARY NAMES ${arg_LIBRARIES})
  mark_as_advanced(PFBAKE_${name}_INCLUDE_DIR PFBAKE_${name}_LIBRARY)
  if(NOT PFBAKE_${name}_INCLUDE_DIR OR NOT PFBAKE_${name}_LIBRARY)
    message(FATAL_ERROR "pfbake finds no ${name} (${arg_HEADER}). Install it, add its target "
      "before pfbake, or name that target in PFBAKE_${name}_TARGET. With PFBAKE_CACHE=OFF, "
      "pfbake needs no library.")
  endif()
  add_library(pfbake_found_${name} UNKNOWN IMPORTED GLOBAL)
  set_target_properties(pfbake_found_${name} PROPERTIES
    IMPORTED_LOCATION "${PFBAKE_${name}_LIBRARY}"
    INTERFACE_INCLUDE_DIRECTORIES "${PFBAKE_${name}_INCLUDE_DIR}")
  set(${name}_target pfbake_found_${name} PARENT_SCOPE)
endfunction()

if(PFBAKE_CACHE)
  _pfbake_pick(SQLITE HEADER sqlite3.h LIBRARIES sqlite3
    TARGETS SQLite::SQLite3 SQLite3::SQLite3 unofficial::sqlite3::sqlite3 sqlite3 sqlite)
  _pfbake_pick(ZSTD HEADER zstd.h LIBRARIES zstd zstd_static
    TARGETS zstd::libzstd zstd::libzstd_static zstd::libzstd_shared libzstd_static libzstd_shared
            zstd)
endif()
if(PFBAKE_TOOL)
  _pfbake_pick(YAML HEADER yaml.h LIBRARIES yaml TARGETS yaml)
  _pfbake_pick(PNG HEADER png.h LIBRARIES png png16 libpng16 libpng16_static
    TARGETS PNG::PNG png_static png_shared)
  _pfbake_pick(ZLIB HEADER zlib.h LIBRARIES z zlib zlibstatic TARGETS ZLIB::ZLIB zlibstatic zlib)
  _pfbake_pick(EXPAT HEADER expat.h LIBRARIES expat libexpat
    TARGETS EXPAT::EXPAT expat::expat expat)
  _pfbake_pick(JANSSON HEADER jansson.h LIBRARIES jansson TARGETS jansson::jansson jansson)
endif()
