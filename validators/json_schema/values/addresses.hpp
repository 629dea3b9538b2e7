#pragma once

// The formats that name things on the internet.

#include <cstdint>
#include <string_view>

namespace yamlx::json_schema {

/// Whether a format is the international twin of another.
enum class Repertoire : std::uint8_t { Ascii, Unicode };

bool is_ipv4(std::string_view text);
bool is_ipv6(std::string_view text);

/// RFC 5321, 4.1.2, and RFC 6531.
bool is_mailbox(std::string_view text, Repertoire repertoire);

/// RFC 3986 and RFC 3987. It may be relative.
bool is_reference(std::string_view text, Repertoire repertoire);

/// RFC 6570.
bool is_uri_template(std::string_view text);

}  // namespace yamlx::json_schema
