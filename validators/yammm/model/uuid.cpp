#include "validators/yammm/model/uuid.hpp"

#include <boost/uuid/name_generator_sha1.hpp>
#include <boost/uuid/uuid_io.hpp>

#include "yamlx/stream/characters.hpp"

namespace yamlx::yammm {
namespace {

constexpr std::size_t short_size = 22;

std::optional<std::string> from_short(std::string_view text) {
  constexpr std::string_view digits = "23456789ABCDEFGHJKLMNPQRSTUVWXYZabcdefghijkmnopqrstuvwxyz";
  if (text.size() != short_size || text.find_first_not_of(digits) != std::string_view::npos)
    return std::nullopt;
  boost::uuids::uuid uuid{};
  for (const char digit : text) {
    std::size_t carry = digits.find(digit);
    for (auto* byte = uuid.end(); byte-- != uuid.begin(); carry >>= 8U) {
      carry += *byte * digits.size();
      *byte = static_cast<std::uint8_t>(carry);
    }
    // One that is too large still has the form, so it can name an instance, though no standard one.
    if (carry != 0) return std::string(text);
  }
  return to_string(uuid);
}

bool is_standard(std::string_view text) {
  constexpr std::string_view form = "00000000-0000-0000-0000-000000000000";
  return std::ranges::equal(
      text, form, [](char byte, char wanted) { return wanted == '-' ? byte == '-' : hex_value(byte) >= 0; });
}

}  // namespace

std::optional<Uuid> parse_uuid(std::string_view text) {
  if (is_standard(text)) return Uuid{lower_case(text)};
  if (!text.starts_with("$$")) {
    const std::optional<std::string> standard = from_short(text);
    return standard ? std::optional(Uuid{*standard}) : std::nullopt;
  }
  text.remove_prefix(2);
  if (text.starts_with(':') && text.size() > short_size + 2 && text[short_size + 1] == ':') {
    if (const std::optional<std::string> standard = from_short(text.substr(1, short_size)))
      return Uuid{*standard, text.substr(short_size + 2)};
  }
  return text.empty() ? std::nullopt : std::optional(Uuid{"", text});
}

std::string derived_uuid(std::string_view text) {
  constexpr boost::uuids::uuid space{
      {0xb6, 0x59, 0x55, 0x32, 0xa7, 0x9a, 0x52, 0x30, 0xab, 0x43, 0xe9, 0x50, 0xa3, 0xf1, 0x1e, 0xf4}};
  return to_string(boost::uuids::name_generator_sha1(space)(text.data(), text.size()));
}

}  // namespace yamlx::yammm
