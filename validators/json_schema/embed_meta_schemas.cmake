# Writes generated/embedded_meta_schemas.hpp, with the meta-schemas of the Python package jsonschema. Up to its version 4.17
# they are in its folder schemas/, and from then on in that of jsonschema_specifications.
find_path(YAMLX_META_SCHEMAS NAMES draft7.json draft7/metaschema.json REQUIRED NO_DEFAULT_PATH
          PATHS /usr/lib/python3/dist-packages PATH_SUFFIXES jsonschema/schemas jsonschema_specifications/schemas
          DOC "The folder schemas/ of the Python package jsonschema or jsonschema_specifications")

set(entries "")
function(embed text)
  string(JSON id ERROR_VARIABLE no_id GET "${text}" "$id")
  if(no_id)
    string(JSON id GET "${text}" "id")
  endif()
  if(NOT id MATCHES "draft-03|hyper-schema")
    set(entries "${entries}    {\"${id}\", R\"json(${text})json\"},\n" PARENT_SCOPE)
  endif()
endfunction()

file(GLOB_RECURSE files ${YAMLX_META_SCHEMAS}/*)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${files})
foreach(file ${files})
  file(READ ${file} content)
  if(NOT file MATCHES "/vocabularies.json$")
    embed("${content}")
    continue()
  endif()
  string(JSON count LENGTH "${content}")
  math(EXPR last "${count} - 1")
  foreach(index RANGE ${last})
    string(JSON iri MEMBER "${content}" ${index})
    string(JSON vocabulary GET "${content}" ${iri})
    embed("${vocabulary}")
  endforeach()
endforeach()

file(CONFIGURE OUTPUT generated/embedded_meta_schemas.hpp @ONLY CONTENT [[
#pragma once

#include <array>
#include <string_view>
#include <utility>

/// Each with its IRI.
inline constexpr auto embedded_meta_schemas = std::to_array<std::pair<std::string_view, std::string_view>>({
@entries@});
]])
