#pragma once

#include <cstdint>
#include <string_view>

namespace yamlx::json_schema {

enum class HostName : std::uint8_t {
  Ascii,          ///< RFC 1123. A label that starts with "xn--" must encode a valid international one
  International,  ///< IDNA 2008
  OfMailbox,      ///< the same, but it need not be normalised
};

/// Throws `RunError` if the name is international and libidn2 is not installed.
bool is_host_name(std::string_view text, HostName kind);

}  // namespace yamlx::json_schema
