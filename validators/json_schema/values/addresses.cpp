#include "validators/json_schema/values/addresses.hpp"

#include <arpa/inet.h>

#include <string>

#include "validators/json_schema/values/host_names.hpp"
#include "validators/text/characters.hpp"
#include "yamlx/stream/iri.hpp"

namespace yamlx::json_schema {
namespace {

bool is_address(int family, std::string_view text) {
  in6_addr address{};
  return text.size() < INET6_ADDRSTRLEN && !text::is_one_of('\0', text) &&
         ::inet_pton(family, std::string(text).c_str(), &address) == 1;
}

enum class Wide : std::uint8_t { None, Ucschar, AndPrivate };

bool is_wide_character(char32_t character, Wide wide) {
  const bool is_private = (character >= 0xE000 && character <= 0xF8FF) || character >= 0xF0000;
  const bool is_excluded = character < 0xA0 || (character >= 0xFDD0 && character <= 0xFDEF) ||
                           (character >= 0xFFF0 && character <= 0xFFFF) || (character & 0xFFFEU) == 0xFFFE ||
                           (character >= 0xE0000 && character < 0xE1000);
  return wide != Wide::None && !is_excluded && (!is_private || wide == Wide::AndPrivate);
}

/// Whether the text has only letters, digits, percent-encodings, these signs and such characters beyond
/// ASCII.
bool consists_of(std::string_view text, std::string_view signs, Wide wide) {
  while (!text.empty()) {
    const auto [character, size] = first_character(text);
    const bool is_encoding =
        text[0] == '%' && text.size() > 2 && hex_value(text[1]) >= 0 && hex_value(text[2]) >= 0;
    const bool is_plain = text::is_alphanumeric(text[0]) || text::is_one_of(text[0], signs);
    if (!is_encoding && !is_plain && !is_wide_character(character, wide)) return false;
    text.remove_prefix(size);
  }
  return true;
}

// RFC 3986's unreserved signs and sub-delims, and what each part allows besides.
constexpr std::string_view query_signs = "-._~!$&'()*+,;=:@/?";
constexpr std::string_view user_signs = query_signs.substr(0, query_signs.find('@'));
constexpr std::string_view host_signs = query_signs.substr(0, query_signs.find(':'));

bool is_ip_literal(std::string_view text) {
  if (text.empty() || lower_case(text[0]) != 'v') return is_ipv6(text);
  const std::size_t dot = text.find_first_not_of("0123456789abcdefABCDEF", 1);
  return dot > 1 && dot < text.size() - 1 && text[dot] == '.' && !text::is_one_of('%', text) &&
         consists_of(text, user_signs, Wide::None);
}

bool is_authority(std::string_view text, Wide wide) {
  if (const std::size_t at = text.find('@'); at != std::string_view::npos) {
    if (!consists_of(text.substr(0, at), user_signs, wide)) return false;
    text.remove_prefix(at + 1);
  }
  const bool is_literal = text.starts_with('[') && text::is_one_of(']', text);
  const std::string_view host = text.substr(0, is_literal ? text.find(']') + 1 : text.find(':'));
  text.remove_prefix(host.size());
  if (text::take_prefix(text, ":")) take_digits(text);
  return text.empty() &&
         (is_literal ? is_ip_literal(host.substr(1, host.size() - 2)) : consists_of(host, host_signs, wide));
}

bool is_local_part(std::string_view text, Repertoire repertoire) {
  const auto is_wide = [repertoire](char byte) {
    return repertoire == Repertoire::Unicode && static_cast<unsigned char>(byte) > 0x7F;
  };
  if (text.size() < 2 || !text.starts_with('"') || !text.ends_with('"')) {
    return text::all_parts(text, '.', [&](std::string_view atom) {
      return !atom.empty() && std::ranges::all_of(atom, [&](char byte) {
        return text::is_alphanumeric(byte) || text::is_one_of(byte, "!#$%&'*+-/=?^_`{|}~") || is_wide(byte);
      });
    });
  }
  bool is_escaped = false;
  for (const char byte : text.substr(1, text.size() - 2)) {
    if (((byte < ' ' || byte > '~') && !is_wide(byte)) || (byte == '"' && !is_escaped)) return false;
    is_escaped = byte == '\\' && !is_escaped;
  }
  return !is_escaped;
}

bool is_variable_of_template(std::string_view text) {
  const std::string_view name = text.substr(0, text.find_first_of(":*"));
  std::string_view modifier = text.substr(name.size());
  if (text::take_prefix(modifier, ":")) {
    const std::string_view length = take_digits(modifier);
    if (length.empty() || length.size() > 4 || length[0] == '0') return false;
  } else {
    text::take_prefix(modifier, "*");
  }
  return modifier.empty() && text::all_parts(name, '.', [](std::string_view part) {
           return !part.empty() && consists_of(part, "_", Wide::None);
         });
}

}  // namespace

bool is_ipv4(std::string_view text) {
  return is_address(AF_INET, text);
}

bool is_ipv6(std::string_view text) {
  return is_address(AF_INET6, text);
}

bool is_mailbox(std::string_view text, Repertoire repertoire) {
  const std::size_t at = text.rfind('@');
  if (at == std::string_view::npos || !is_local_part(text.substr(0, at), repertoire)) return false;
  std::string_view domain = text.substr(at + 1);
  if (!domain.ends_with(']') || !text::take_prefix(domain, "["))
    return is_host_name(domain, repertoire == Repertoire::Ascii ? HostName::Ascii : HostName::OfMailbox);
  domain.remove_suffix(1);
  return lower_case(domain).starts_with("ipv6:") ? is_ipv6(domain.substr(5)) : is_ipv4(domain);
}

bool is_reference(std::string_view text, Repertoire repertoire) {
  const Wide wide = repertoire == Repertoire::Ascii ? Wide::None : Wide::Ucschar;
  const IriParts parts(text);
  if (parts.scheme.empty() && parts.path.find(':') < parts.path.find('/')) return false;
  return (parts.authority.empty() || is_authority(parts.authority.substr(2), wide)) &&
         consists_of(parts.path, query_signs, wide) &&
         consists_of(parts.query, query_signs, wide == Wide::None ? wide : Wide::AndPrivate) &&
         (parts.fragment.empty() || consists_of(parts.fragment.substr(1), query_signs, wide));
}

bool is_uri_template(std::string_view text) {
  while (true) {
    const std::string_view literal = text.substr(0, text.find('{'));
    if (!consists_of(literal, "!#$&'()*+,-./:;=?@[]_~", Wide::AndPrivate)) return false;
    text.remove_prefix(literal.size());
    if (text.empty()) return true;
    const std::size_t end = text.find('}');
    if (end == std::string_view::npos) return false;
    const std::size_t start = text::is_one_of(text[1], "+#./;?&") ? 2 : 1;
    if (!text::all_parts(text.substr(start, end - start), ',', is_variable_of_template)) return false;
    text.remove_prefix(end + 1);
  }
}

}  // namespace yamlx::json_schema
